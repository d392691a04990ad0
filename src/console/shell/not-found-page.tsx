import type { ReactNode } from "react";
import { Empty } from "../ui/empty.js";
import { Page } from "../ui/page.js";

export function NotFoundPage({ what }: { what: string }): ReactNode {
  return (
    <Page title="Not found">
      <Empty title={`There is no such ${what}`}>
        It may have been deleted, or your key may not reach it. <a href="#/">See all networks</a>
      </Empty>
    </Page>
  );
}
