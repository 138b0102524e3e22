/** A piece of a rewritten formula. Equal pieces are one object, so that each is written and calculated once. */
export interface Term {
  readonly id: number;
  readonly parts: readonly Part[];
  /** How tightly it holds together. An operand that holds less tightly than its place asks gets brackets. */
  readonly binding: number;
  /** Whether it depends on a swept input. */
  readonly varies: boolean;
}

/** Text, the number of the input whose stand-in goes here, or another term. */
type Part = string | number | { readonly term: Term; readonly atLeast: number };

/** The formula without its `=`: text, and the numbers of the inputs whose stand-ins go between. */
export type Template = readonly (string | number)[];

const BINARY: Readonly<Record<string, number>> = { "&": 2, "+": 3, "-": 3, "*": 4, "/": 4, "^": 5 };
const COMPARISON = 1;
/** Excel's signs bind tighter than ^, unlike mathematics. Brackets leave no doubt. */
const SIGNED = 0;
const NAME = 6;
const WHOLE = 7;

export const MAX_FORMULA_LENGTH = 8192;
/** Excel allows 64 levels of functions. The rest are left for the LETs around and the stand-ins within. */
const MAX_LEVELS = 40;
const NAMES_IN_A_LET = 126;

export class Terms {
  private readonly known = new Map<string, Term>();

  /** A constant or a reference. */
  text(text: string | number): Term {
    return this.make([String(text)], /^[-+]/.test(String(text)) ? SIGNED : WHOLE);
  }

  standIn(input: number): Term {
    return this.make([input], WHOLE);
  }

  call(name: string, ...args: readonly Term[]): Term {
    const listed = args.flatMap((term, i): Part[] => [i > 0 ? "," : "", { term, atLeast: SIGNED }]);
    return this.make([`${name}(`, ...listed, ")"], WHOLE);
  }

  operation(operator: string, first: Term, second?: Term): Term {
    // The sandbox's engine misreads % after brackets, and a sign straight before a LET name.
    if (operator === "%") return this.operation("/", first, this.text(100));
    if (!second) return this.make([operator, { term: first, atLeast: WHOLE }], SIGNED);
    const binding = BINARY[operator] ?? COMPARISON;
    return this.make(
      [{ term: first, atLeast: binding }, operator, { term: second, atLeast: binding + 1 }],
      binding,
    );
  }

  /** Writes a term out, naming with LET what is used twice or nested too deep. Undefined if it is too long. */
  template(root: Term): Template | undefined {
    // Terms are made from earlier terms, so this order needs no recursion.
    const terms = [...this.known.values()];
    const uses = new Map([[root, 1]]);
    for (const term of [...terms].reverse()) {
      for (const inner of uses.has(term) ? innerTerms(term) : []) uses.set(inner, (uses.get(inner) ?? 0) + 1);
    }
    let prefix = "step_";
    const texts = [...this.known.keys()].join().toLowerCase();
    while (texts.includes(prefix)) prefix += "_";

    const written = new Map<Term, Written>();
    const named: Template[] = [];
    for (const term of terms.filter((each) => uses.has(each))) {
      const whole = write(term, written);
      if (whole.pieces.length > MAX_FORMULA_LENGTH) return undefined;
      const shared = uses.get(term) !== 1 && term.parts.length > 1;
      if (term !== root && (shared || whole.levels >= MAX_LEVELS)) {
        const name = `${prefix}${named.length + 1}`;
        named.push([name, ",", ...whole.pieces, ","]);
        written.set(term, { pieces: [name], binding: NAME, levels: 0 });
      } else written.set(term, whole);
    }
    const lets = Math.ceil(named.length / NAMES_IN_A_LET);
    return [
      ...named.flatMap((pieces, i) => (i % NAMES_IN_A_LET === 0 ? ["LET(", ...pieces] : pieces)),
      ...(written.get(root) as Written).pieces,
      ")".repeat(lets),
    ];
  }

  private make(parts: readonly Part[], binding: number): Term {
    const key = JSON.stringify(parts.map((part) => (typeof part === "object" ? [part.term.id] : part)));
    const varies = parts.some((part) =>
      typeof part === "object" ? part.term.varies : typeof part === "number",
    );
    const term = this.known.get(key) ?? { id: this.known.size, parts, binding, varies };
    this.known.set(key, term);
    return term;
  }
}

interface Written {
  readonly pieces: Template;
  readonly binding: number;
  readonly levels: number;
}

function innerTerms({ parts }: Term): Term[] {
  return parts.flatMap((part) => (typeof part === "object" ? [part.term] : []));
}

function write(term: Term, written: ReadonlyMap<Term, Written>): Written {
  let levels = 0;
  const pieces = term.parts.flatMap((part): Template => {
    if (typeof part !== "object") return part === "" ? [] : [part];
    const inner = written.get(part.term) as Written;
    const bracketed = inner.binding < part.atLeast;
    levels = Math.max(levels, inner.levels + Number(bracketed || term.binding === WHOLE));
    return bracketed ? ["(", ...inner.pieces, ")"] : inner.pieces;
  });
  return { pieces, binding: term.binding, levels };
}
