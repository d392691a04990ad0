import { useQuery } from "@apollo/client/react";
import type { ReactNode } from "react";
import { SolveChoicesDocument, type PlanKind } from "../generated/api.js";
import { useNetwork } from "../networks/open-network.js";
import { dotted } from "../text/words.js";
import { Field, Select, type Choices } from "../ui/field.js";
import { labelOf, OPTIONS } from "./options.js";

export function OptionFields({ kind }: { kind: PlanKind }): ReactNode {
  const { currency } = useNetwork();
  const fields = (isMain: boolean): ReactNode[] =>
    Object.entries(OPTIONS[kind])
      .filter(([, { main = false }]) => main === isMain)
      .map(([name, option]) => {
        const { choices, whole, blank } = option;
        const shared = { name, label: labelOf(option, currency) };
        if (choices) return <Select key={name} {...shared} choices={Object.entries(choices)} />;
        return <Field key={name} {...shared} type="number" step={whole ? 1 : "any"} placeholder={blank} />;
      });
  return (
    <>
      <div className="fields">
        {kind !== "SERVICE" && <TimetableSelect isNeeded={kind === "BLOCKS"} />}
        {fields(true)}
      </div>
      <details>
        <summary>More options</summary>
        <div className="fields">
          {fields(false)}
          {kind === "BLOCKS" && <NearPlanSelect />}
        </div>
      </details>
    </>
  );
}

function TimetableSelect({ isNeeded }: { isNeeded: boolean }): ReactNode {
  const timetables = useNetwork().timetables.nodes;
  if (timetables.length < 2) return null;
  const choices: Choices = timetables.map(({ id, code, name }) => [id, dotted(code, name)]);
  return (
    <Select
      label="Timetable"
      name="timetableId"
      choices={isNeeded ? choices : [["", "Automatic"], ...choices]}
    />
  );
}

function NearPlanSelect(): ReactNode {
  const { data } = useQuery(SolveChoicesDocument, { variables: { id: useNetwork().id } });
  const choices: Choices = (data?.network?.plans.nodes ?? []).map(({ id, version, state, timetableCode }) => [
    id,
    dotted(`Version ${version}`, timetableCode, state === "PUBLISHED" && "published"),
  ]);
  return <Select label="Stay near a plan" name="nearPlanId" choices={[["", "None"], ...choices]} />;
}
