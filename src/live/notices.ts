// What the preview's server tells its open pages. Their script reads these types too, so nothing is imported here.

export interface BrokenLink {
  /** As `t/a.t:12`. */
  place: string;
  cause: string;
  repairs: { link: string; safe: boolean; reason: string }[];
}

export interface Notices {
  errors: string[];
  warnings: string[];
  /** The few that broke last. */
  broken: BrokenLink[];
  brokenCount: number;
  /** The page that lists all broken links. */
  brokenList?: string;
}

export const NO_NOTICES: Notices = { errors: [], warnings: [], broken: [], brokenCount: 0 };
