import { useState, type ReactNode } from "react";
import { useAction } from "../client/use-action.js";
import { Card } from "../ui/card.js";
import { Field } from "../ui/field.js";
import { Form } from "../ui/form.js";
import { Loading } from "../ui/loaded.js";
import { ErrorNotice } from "../ui/notice.js";
import { ImportOutcome } from "./import-outcome.js";
import { ProblemTable } from "./problem-table.js";
import { problemsOf, upload, type ImportReport } from "./upload.js";

interface ImportFormProps {
  beforeUpload?(values: FormData): Promise<void>;
  /** The field that names the network. */
  children: ReactNode;
}

export function ImportForm({ beforeUpload, children }: ImportFormProps): ReactNode {
  const { run, busy, error } = useAction();
  const [report, setReport] = useState<ImportReport | null>(null);
  const problems = problemsOf(error);
  async function send(values: FormData): Promise<void> {
    setReport(null);
    await beforeUpload?.(values);
    setReport(await upload(values));
  }
  return (
    <>
      <Card title="Upload">
        <Form onSubmit={(values) => run(() => send(values))}>
          {children}
          <Field
            label="Files"
            name="file"
            type="file"
            multiple
            required
            hint="Choose or drop one or several: a GTFS zip, CSV tables such as depots.csv, or an Excel workbook."
          />
          <div className="fields">
            <Field
              label="Service date"
              name="date"
              type="date"
              hint="For a feed. Blank takes its busiest day."
            />
            <Field
              label="Timetable code"
              name="timetable"
              hint="Blank takes the feed's date, or the tables' own."
            />
          </div>
          <div className="row">
            <button className="primary" aria-disabled={busy}>
              Import
            </button>
            <button name="dryRun" value="true" aria-disabled={busy}>
              Check only
            </button>
            {busy && <Loading>Reading and checking the files…</Loading>}
          </div>
        </Form>
      </Card>
      <ErrorNotice error={error} />
      {problems.length > 0 && <ProblemTable title="Problems" problems={problems} />}
      {report && <ImportOutcome report={report} />}
    </>
  );
}
