// Dates as people write them, as days since 1970-01-01 UTC.

export type DateOrder = "dmy" | "mdy";

const MONTHS = `january february march april may june july august september october november
  december`.split(/\s+/);
const TIME =
  /[T ]+(\d\d?):(\d\d)(?::(\d\d(?:\.\d+)?))? ?([AP]M)? ?(?:Z|UTC|([+-])(\d\d):?(\d\d)?)?$/i;

const SHORT_YEAR =
  /^(\d\d?[-/.]\d\d?[-/.]|\d\d?[ -][a-z]{3,9}\.?[ -]|[a-z]{3,9}\.? \d\d?,? )(\d\d)(?=$|[T ])/i;

function monthNumber(name: string): number {
  return 1 + MONTHS.findIndex((month) => month.startsWith(name.toLowerCase()));
}

/** The year, month and day. With dots the day is always first. */
function fields(text: string, order: DateOrder): number[] | undefined {
  const yearFirst = /^(\d{4})([-/.])(\d\d?)\2(\d\d?)$/.exec(text);
  if (yearFirst) return [yearFirst[1], yearFirst[3], yearFirst[4]].map(Number);
  const yearLast = /^(\d\d?)([-/.])(\d\d?)\2(\d{4})$/.exec(text);
  if (yearLast) {
    const [, first, separator, second, year] = yearLast;
    return (
      order === "dmy" || separator === "." ? [year, second, first] : [year, first, second]
    ).map(Number);
  }
  const named = (
    /^(?<day>\d\d?)[ -](?<month>[a-z]{3,9})\.?[ -](?<year>\d{4})$/i.exec(text) ??
    /^(?<month>[a-z]{3,9})\.? (?<day>\d\d?),? (?<year>\d{4})$/i.exec(text)
  )?.groups;
  return named && [Number(named.year), monthNumber(named.month), Number(named.day)];
}

/** A time of day as a fraction of a day. Without a zone it is taken as UTC. */
function dayFraction([, hour, minute, second, half, sign, zoneHour, zoneMinute]: string[]): number {
  const [h, m, s, zh, zm] = [hour, minute, second, zoneHour, zoneMinute].map((part) =>
    Number(part ?? 0),
  );
  if (h > (half ? 12 : 24) || m > 59 || s >= 61) return Number.NaN;
  const hours = half ? (h % 12) + (/p/i.test(half) ? 12 : 0) : h;
  const zone = (sign === "-" ? -1 : 1) * (60 * zh + zm);
  return (60 * (60 * hours + m - zone) + s) / 86_400;
}

/** The cell's value, or NaN if it is no date when written in this order. */
export function parseDate(cell: string, order: DateOrder): number {
  const time = TIME.exec(cell);
  const found = fields(time ? cell.slice(0, time.index) : cell, order);
  if (!found) return Number.NaN;
  const [year, month, day] = found;
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  if (date.getUTCMonth() !== month - 1 || date.getUTCDate() !== day) return Number.NaN;
  return date.getTime() / 86_400_000 + (time ? dayFraction(time) : 0);
}

/**
 * The cell with its two-digit year written in full. Excel and POSIX put 00 to 29 in this century and
 * 69 to 99 in the last, but disagree about the years between, which are left as they are.
 */
export function withCentury(cell: string): string {
  return cell.replace(SHORT_YEAR, (whole, before: string, year: string) => {
    if (Number(year) >= 30 && Number(year) < 69) return whole;
    return `${before}${Number(year) < 30 ? 20 : 19}${year}`;
  });
}

export function hasShortYear(cell: string): boolean {
  return SHORT_YEAR.test(cell) && isDate(cell.replace(SHORT_YEAR, (_, before) => `${before}2000`));
}

export function isDate(cell: string): boolean {
  return !Number.isNaN(parseDate(cell, "dmy")) || !Number.isNaN(parseDate(cell, "mdy"));
}
