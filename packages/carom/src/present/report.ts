// The report on a run, as HTML. Importing this file loads no plotting library.

import type { Reported, View } from "./shown.ts";

/** One whole HTML document, with no script and no link. It reads and writes no file. */
export async function formatReport(run: Reported, view: View = {}): Promise<string> {
  const [{ pageHtml }, { runPage }] = await Promise.all([
    import("@carom/report"),
    import("./report/page.ts"),
  ]);
  return pageHtml(await runPage(run, view));
}
