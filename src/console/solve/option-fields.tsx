import { useQuery } from "@apollo/client/react";
import type { ReactNode } from "react";
import { SolveChoicesDocument, type PlanKind } from "../generated/api.js";
import { useNetwork } from "../networks/open-network.js";
import { dotted } from "../text/words.js";
import { Field, Select, type Choices } from "../ui/field.js";
import { isDefault, labelOf, OPTIONS } from "./options.js";
import type { Question } from "./question.js";

export function OptionFields({ kind, asked }: { kind: PlanKind; asked: Question }): ReactNode {
  const { currency } = useNetwork();
  const fields = (isMain: boolean): ReactNode[] =>
    Object.entries(OPTIONS[kind])
      .filter(([, { main = false }]) => main === isMain)
      .map(([name, option]) => {
        const { choices, whole, blank } = option;
        const shared = { name, label: labelOf(option, currency), defaultValue: asked[name] };
        if (choices) return <Select key={name} {...shared} choices={Object.entries(choices)} />;
        return <Field key={name} {...shared} type="number" step={whole ? 1 : "any"} placeholder={blank} />;
      });
  const hasMore =
    asked.nearPlanId !== undefined ||
    Object.entries(OPTIONS[kind]).some(([name, option]) => !option.main && !isDefault(option, asked[name]));
  return (
    <>
      <div className="fields">
        {kind !== "SERVICE" && <TimetableSelect chosen={asked.timetableId} isNeeded={kind === "BLOCKS"} />}
        {fields(true)}
      </div>
      <details open={hasMore}>
        <summary>More options</summary>
        <div className="fields">
          {fields(false)}
          {kind === "BLOCKS" && <NearPlanSelect chosen={asked.nearPlanId} />}
        </div>
      </details>
    </>
  );
}

function TimetableSelect({ isNeeded, chosen }: { isNeeded: boolean; chosen?: string }): ReactNode {
  const timetables = useNetwork().timetables.nodes;
  if (timetables.length < 2) return null;
  const choices: Choices = timetables.map(({ id, code, name }) => [id, dotted(code, name)]);
  return (
    <Select
      label="Timetable"
      name="timetableId"
      defaultValue={chosen}
      choices={isNeeded ? choices : [["", "Automatic"], ...choices]}
    />
  );
}

function NearPlanSelect({ chosen }: { chosen?: string }): ReactNode {
  const { data } = useQuery(SolveChoicesDocument, { variables: { id: useNetwork().id } });
  const choices: Choices = (data?.network?.plans.nodes ?? []).map(({ id, version, state, timetableCode }) => [
    id,
    dotted(`Version ${version}`, timetableCode, state === "PUBLISHED" && "published"),
  ]);
  return (
    <Select
      label="Stay near a plan"
      name="nearPlanId"
      key={choices.length}
      defaultValue={chosen}
      choices={[["", "None"], ...choices]}
    />
  );
}
