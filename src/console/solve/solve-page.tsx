import { useApolloClient } from "@apollo/client/react";
import { useState, type ReactNode } from "react";
import { useAction } from "../client/use-action.js";
import type { PlanKind } from "../generated/api.js";
import { addressIn } from "../networks/network-link.js";
import { useNetwork } from "../networks/open-network.js";
import { KINDS, PLAN_KINDS } from "../plans/kinds.js";
import { Card } from "../ui/card.js";
import { Field } from "../ui/field.js";
import { Form } from "../ui/form.js";
import { ErrorNotice } from "../ui/notice.js";
import { Page } from "../ui/page.js";
import { OptionFields } from "./option-fields.js";
import { objectiveUnitOf, startSolve } from "./start-solve.js";

export function SolvePage(): ReactNode {
  const client = useApolloClient();
  const network = useNetwork();
  const [kind, setKind] = useState<PlanKind>("BLOCKS");
  const { run, busy, error } = useAction();
  async function solve(values: FormData): Promise<void> {
    const jobId = await startSolve(client, network.id, kind, values);
    location.assign(addressIn(network.id, `/jobs/${jobId}/${objectiveUnitOf(values)}`));
  }
  return (
    <Page narrow title="Solve a plan" lead="The result is a draft. Nothing changes until you publish it.">
      <Form onSubmit={(values) => run(() => solve(values))}>
        <div className="kinds" role="radiogroup" aria-label="Kind of plan">
          {PLAN_KINDS.map((each) => (
            <label key={each} className="card">
              <input type="radio" name="kind" checked={each === kind} onChange={() => setKind(each)} />
              <strong>{KINDS[each].name}</strong>
              <span className="muted">{KINDS[each].question}</span>
            </label>
          ))}
        </div>
        <Card title="Options">
          <OptionFields key={kind} kind={kind} />
          <Field label="Note" name="note" placeholder="What you are trying, for the history" />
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
