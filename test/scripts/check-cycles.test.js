import { fileURLToPath } from 'node:url';
import { project } from '../support/project.js';

const SCRIPT = fileURLToPath(new URL('../../scripts/check-cycles.js', import.meta.url));
const check = (files) => project(files).spawn(process.execPath, [SCRIPT, '.']);

test('imports that run one way pass, whatever comments and strings say', () => {
  const { status, stderr } = check({
    'main.ts': "import './x/a.ts'; import './y/b.ts'; import 'node:fs';",
    'x/a.ts': "import '../y/b.ts';",
    'y/b.ts': `// import '../main.ts';\nconst text = "import '../x/a.ts'";`,
  });
  expect([status, stderr]).toEqual([0, '']);
});

test('each cycle is refused, with the imports that make it', () => {
  const { status, stderr } = check({
    'a.ts': "import type { B } from './b.ts';",
    'b.ts': "export * from './c.ts';",
    'c.ts': "type D = import('./d.ts').D;",
    'd.ts': "const load = () => import('./a.ts');",
    'self.ts': "import './self.ts';",
    'x/one.ts': "import '../y/one.ts';",
    'y/two.ts': "import '../x/two.ts';",
    'z/outer.ts': "import './inner/one.ts';",
    'z/inner/two.ts': "import '../outer.ts';",
  });
  expect(status).toBe(1);
  expect(stderr.match(/(?<=^import cycle: ).*/gm)).toEqual([
    'a.ts -> b.ts -> c.ts -> d.ts -> a.ts',
    'self.ts -> self.ts',
    'x -> y -> x',
    'z/inner -> z/outer.ts -> z/inner',
  ]);
  expect(stderr).toContain('./y/two.ts imports ./x/two.ts');
});
