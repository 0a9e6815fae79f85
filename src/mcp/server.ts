import { once } from 'node:events';
import { McpServer, type CallToolResult } from '@modelcontextprotocol/server';
import { serveStdio } from '@modelcontextprotocol/server/stdio';
import { z } from 'zod';
import { loadSettings } from '../options/config.ts';
import type { Settings } from '../options/settings.ts';
import { messageFor } from '../problems/problem.ts';
import { ownVersion } from '../workspace/package.ts';
import { answerCandidates, answerCheck, answerGaps, answerLink, answerSearch, answerShow } from './answers.ts';
import { pageOf, type Answer } from './paging.ts';
import { answeringTransport } from './transport.ts';

const INSTRUCTIONS =
  'Smartlinks ties tests to the rules of a spec. Find a gap, read the rule and the test, link, and check. ' +
  'Link only what a test really asserts: a wrong link is false coverage. ' +
  'If a rule has changed, tell the user; only a person accepts that.';
const MOST_LINKS = 50;
const READS = { readOnlyHint: true, openWorldHint: false };
/** A second call would count its lines in a file that the first has changed. */
const EDITS = { readOnlyHint: false, destructiveHint: false, idempotentHint: false, openWorldHint: false };

const PAGE = z.number().int().min(1).default(1).describe('Which page of a long answer');
const TEST_FILE = z.string().describe("A test file's path");
const LINE = z.number().int().min(1).describe('Any line of the test');
const LINK_REQUEST = z.strictObject({
  file: TEST_FILE,
  line: LINE,
  link: z.string().describe('A link such as L<document/section/"words">, or a spec\'s FILE:LINE'),
});

const TOOLS = {
  search_spec: {
    description: 'Find the sections and paragraphs of the specs that fit some words, each with a link to it.',
    inputSchema: z.strictObject({ words: z.string().min(1), page: PAGE }),
    annotations: READS,
  },
  show_rule: {
    description:
      "Print a rule with its linked tests, and the unlinked tests that may cover it. For a test's line, the rules that it links to.",
    inputSchema: z.strictObject({
      place: z.string().min(1).describe('A link, or FILE:LINE or FILE of a spec or a test'),
      likely: z.boolean().default(true).describe('Whether to look for unlinked tests, which reads them all'),
      page: PAGE,
    }),
    annotations: READS,
  },
  list_gaps: {
    description: 'List the requirements and sections that have no linked test, the MUSTs first.',
    inputSchema: z.strictObject({ document: z.string().optional().describe("One spec's name or path"), page: PAGE }),
    annotations: READS,
  },
  list_candidates: {
    description:
      'List up to three rules that an unlinked test may be about. With no line, for each such test in the file.',
    inputSchema: z.strictObject({ file: TEST_FILE, line: LINE.optional(), page: PAGE }),
    annotations: READS,
  },
  check: {
    description: 'Check every link, and list the broken ones and the rules that changed.',
    inputSchema: z.strictObject({ page: PAGE }),
    annotations: READS,
  },
  link: {
    description:
      'Write a link comment above each test. Link only a rule that the test asserts. ' +
      'Give all the links for a file in one call, with its lines as they are now: a new link moves the lines below it.',
    inputSchema: z.strictObject({ links: z.array(LINK_REQUEST).min(1).max(MOST_LINKS) }),
    annotations: EDITS,
  },
};

/** It keeps nothing between calls, so each answer is of the files and the config as they are then. */
export function createServer(flags: Settings): McpServer {
  async function reply(page: number, work: (settings: Settings) => Promise<Answer>): Promise<CallToolResult> {
    try {
      const answer = await work(loadSettings(flags));
      return { content: [{ type: 'text', text: pageOf(answer, page) }], isError: answer.isError };
    } catch (error) {
      return { content: [{ type: 'text', text: messageFor(error) }], isError: true };
    }
  }

  const server = new McpServer({ name: 'smartlinks', version: ownVersion() }, { instructions: INSTRUCTIONS });
  server.registerTool('search_spec', TOOLS.search_spec, ({ words, page }) =>
    reply(page, (settings) => answerSearch(words, settings)),
  );
  server.registerTool('show_rule', TOOLS.show_rule, ({ place, likely, page }) =>
    reply(page, (settings) => answerShow(place, likely, settings)),
  );
  server.registerTool('list_gaps', TOOLS.list_gaps, ({ document, page }) =>
    reply(page, (settings) => answerGaps(document, settings)),
  );
  server.registerTool('list_candidates', TOOLS.list_candidates, ({ file, line, page }) =>
    reply(page, (settings) => answerCandidates({ file, line }, settings)),
  );
  server.registerTool('check', TOOLS.check, ({ page }) => reply(page, answerCheck));
  server.registerTool('link', TOOLS.link, ({ links }) => reply(1, (settings) => answerLink(links, settings)));
  return server;
}

/** Serves on standard input and output, until the input has ended and no work is left. */
export async function serveAgents(flags: Settings): Promise<void> {
  serveStdio(() => createServer(flags), { transport: answeringTransport() });
  await once(process, 'beforeExit');
}
