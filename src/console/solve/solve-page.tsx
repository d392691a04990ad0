import { useApolloClient } from "@apollo/client/react";
import { useState, type ReactNode } from "react";
import { useAction } from "../client/use-action.js";
import { addressIn } from "../networks/network-link.js";
import { useNetwork } from "../networks/open-network.js";
import { KINDS, PLAN_KINDS } from "../plans/kinds.js";
import { Card } from "../ui/card.js";
import { Field } from "../ui/field.js";
import { Form } from "../ui/form.js";
import { ErrorNotice } from "../ui/notice.js";
import { Page } from "../ui/page.js";
import { OptionFields } from "./option-fields.js";
import { kindOf, readQuestion, writeQuestion } from "./question.js";
import { startSolve } from "./start-solve.js";

export function SolvePage({ question }: { question?: string }): ReactNode {
  const asked = readQuestion(question);
  const client = useApolloClient();
  const network = useNetwork();
  const [kind, setKind] = useState(kindOf(asked));
  const { run, busy, error } = useAction();
  async function solve(values: FormData): Promise<void> {
    const jobId = await startSolve(client, network.id, kind, values);
    location.assign(addressIn(network.id, `/jobs/${jobId}/${writeQuestion(Object.fromEntries(values))}`));
  }
  return (
    <Page narrow title="Solve a plan" lead="The result is a draft. Nothing changes until you publish it.">
      <Form onSubmit={(values) => run(() => solve(values))}>
        <div className="kinds" role="radiogroup" aria-label="Kind of plan">
          {PLAN_KINDS.map((each) => (
            <label key={each} className="card">
              <input
                type="radio"
                name="kind"
                value={each}
                checked={each === kind}
                onChange={() => setKind(each)}
              />
              <strong>{KINDS[each].name}</strong>
              <span className="muted">{KINDS[each].question}</span>
            </label>
          ))}
        </div>
        <Card title="Options">
          <OptionFields key={kind} kind={kind} asked={kind === asked.kind ? asked : {}} />
          <Field
            label="Note"
            name="note"
            defaultValue={asked.note}
            placeholder="What you are trying, for the history"
          />
          <ErrorNotice error={error} />
          <div className="row">
            <button className="primary" aria-busy={busy}>
              Solve
            </button>
          </div>
        </Card>
      </Form>
    </Page>
  );
}
