/** No clock is further behind UTC. */
const WESTERNMOST_ZONE_MS = 12 * 60 * 60 * 1000;
const ISO_WITHOUT_ZONE = /^\d{4}-\d\d-\d\d[T ][\d:.]+$/;
const ZONE = /(?:Z|GMT|UTC|[+-]\d\d:?\d\d)$/;
/** Tools that keep no time write the start of 1970, and zip files that of 1980. */
const EARLIEST_REAL_TIME = Date.UTC(1980, 0, 3);

export function realTime(time: number | undefined): number | undefined {
  return Number(time) >= EARLIEST_REAL_TIME ? time : undefined;
}

/** The latest moment that a run's timestamp can mean. */
export function latestMoment(timestamp = ''): number | undefined {
  if (ISO_WITHOUT_ZONE.test(timestamp)) return realTime(Date.parse(`${timestamp}Z`) + WESTERNMOST_ZONE_MS);
  return ZONE.test(timestamp) ? realTime(Date.parse(timestamp)) : undefined;
}
