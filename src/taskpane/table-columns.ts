import type { Parameter, Quantity } from "../functions/arguments/parameter";

export interface TableColumn {
  readonly label: string;
  readonly quantity: Quantity;
}

const column = (label: string, quantity: Quantity = "name"): TableColumn => ({ label, quantity });

const COLUMNS: Readonly<Record<string, readonly TableColumn[]>> = {
  transitions: [column("From"), column("To"), column("Rate", "rate")],
  start: [column("State"), column("Probability", "probability")],
  rewards: [column("State"), column("Reward", "number")],
  links: [column("Node"), column("Node"), column("Block", "model")],
  options: [column("Subsystem"), column("Option"), column("Reliability", "probability")],
  subsystems: [
    column("Subsystem"),
    column("Units", "count"),
    column("Required", "count"),
    column("Failure rate", "rate"),
    column("Repair rate", "rate"),
    column("Spares", "probability"),
    column("Restore rate", "rate"),
  ],
};

/** What each column of a table argument holds; nothing for other arguments. In discrete time a rate is a probability. */
export function tableColumns({ name, shape }: Parameter, discrete = false): readonly TableColumn[] {
  const columns = shape === "value" ? [] : (COLUMNS[name] ?? []);
  return columns.map((each) =>
    discrete && each.quantity === "rate" ? column("Probability", "probability") : each,
  );
}
