import { useEffect, useRef, useState, type ReactNode } from "react";
import { useAction } from "../client/use-action.js";
import { Card } from "../ui/card.js";
import { Field, Select, type Choices } from "../ui/field.js";
import { Form } from "../ui/form.js";
import { Loading } from "../ui/loaded.js";
import { ErrorNotice } from "../ui/notice.js";
import { ImportOutcome } from "./import-outcome.js";
import { ProblemTable } from "./problem-table.js";
import { problemsOf, upload, type ImportReport } from "./upload.js";

const DECIMAL_MARKS: Choices = [
  ["", "Automatic"],
  ["point", "Point: 1.5"],
  ["comma", "Comma: 1,5"],
];

interface ImportFormProps {
  beforeUpload?(values: FormData): Promise<void>;
  /** The field that names the network. */
  children: ReactNode;
}

export function ImportForm({ beforeUpload, children }: ImportFormProps): ReactNode {
  const { run, busy, error } = useAction();
  const [report, setReport] = useState<ImportReport | null>(null);
  const problems = problemsOf(error);
  const answer = useRef<HTMLDivElement>(null);
  useEffect(() => {
    answer.current?.scrollIntoView({ block: "nearest" });
  }, [report, error]);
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
              hint="For a feed, blank takes its busiest day."
            />
            <Field label="Timetable code" name="timetable" hint="For a feed, blank takes its date." />
          </div>
          <details>
            <summary>More options</summary>
            <div className="fields">
              <Field
                label="Text encoding"
                name="encoding"
                placeholder="Automatic"
                hint="Such as windows-1257."
              />
              <Select label="Decimal mark" name="decimal" choices={DECIMAL_MARKS} />
            </div>
          </details>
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
      {(error ?? report) && (
        <div ref={answer} className="stack">
          <ErrorNotice error={error} />
          {problems.length > 0 && <ProblemTable title="Problems" problems={problems} />}
          {report && <ImportOutcome report={report} />}
        </div>
      )}
    </>
  );
}
