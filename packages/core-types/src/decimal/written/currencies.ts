import { unshare } from '../../protocol/unshare.js';
import { type Affixes, readAffixes } from './affixes.js';
import { type Layout, layoutOf, SAMPLE } from './layout.js';

/** A layout in which a locale writes a currency, and the decimals that it gives the currency. */
export interface CurrencyLayout extends Layout {
  readonly scale: number;
}

type Display = 'symbol' | 'narrowSymbol' | 'code' | 'name' | 'customary';

/** One way to write a currency. */
export interface Use {
  readonly currency: string;
  readonly display: Display;
}

/** The symbol, code or name in a text. */
export interface Label {
  readonly text: string;
  /** What it can stand for among the currencies of one stage. */
  usesAt(stage: number): readonly Use[];
}

/** What one stage knows of a label. */
interface Entry {
  readonly uses: Use[];
  details?: Details;
}

interface Details {
  readonly layouts: readonly CurrencyLayout[];
  readonly places: ReadonlySet<string>;
}

type Labels = Map<string, Entry>;

/** What people write although Intl does not, or not in every locale. */
const CUSTOMARY: Readonly<Record<string, readonly string[]>> = {
  BYN: ['руб'],
  CHF: ['Fr', 'SFr', 'chf'],
  CNY: ['元', 'RMB'],
  EUR: ['eur'],
  GBP: ['gbp'],
  HKD: ['元'],
  JPY: ['円', '¥', '￥'],
  KRW: ['원'],
  MOP: ['元'],
  RUB: ['руб'],
  TWD: ['元'],
  USD: ['US$', 'usd'],
};

/** Numbers that between them fall into each plural category of each language. */
const PLURAL_SAMPLES = [0, 1, 2, 3, 4, 5, 6, 7, 11, 20, 21, 100, 1_000_000, 0.1, 0.2, 0.5, 1.5, 2.5];

/** A label that stands only for the currency whose code it is. */
export function codeLabel(text: string): Label {
  return { text, usesAt: () => [] };
}

/**
 * The labels of currencies in one locale. Intl has no list of them, so each currency is written once. That takes
 * milliseconds, and so it goes in stages: symbols and codes, then names, then the currencies of the past.
 */
export class Currencies {
  static readonly STAGES = 3;

  readonly #locale: string;
  readonly #tidy: (text: string) => string;
  readonly #stages: Labels[] = [];
  #unlisted: Details | undefined;

  constructor(locale: string, tidy: (text: string) => string) {
    this.#locale = locale;
    this.#tidy = tidy;
  }

  /** The layouts of the currency that the affixes name, or undefined if this stage knows of none. */
  find(affixes: Affixes, stage: number): readonly CurrencyLayout[] | undefined {
    const key = keyOf(affixes);
    const entry = this.#entryOf(key, stage);
    if (entry === undefined) return undefined;
    const { layouts, places } = (entry.details ??= this.#detailsOf(entry));
    return places.has(placeOf(affixes)) || standsAnywhere(key, entry) ? layouts : undefined;
  }

  /** The layouts of a currency that Intl knows nothing of, and so writes by its code. */
  get unlistedLayouts(): readonly CurrencyLayout[] {
    this.#unlisted ??= this.#detailsOf({ uses: [{ currency: 'XTS', display: 'code' }] });
    return this.#unlisted.layouts;
  }

  labelOf(affixes: Affixes, text: string): Label {
    const key = unshare(keyOf(affixes));
    return { text: unshare(text), usesAt: (stage) => this.#entryOf(key, stage)?.uses ?? [] };
  }

  #entryOf(key: string, stage: number): Entry | undefined {
    return (this.#stages[stage] ??= this.#collect(stage)).get(key);
  }

  #collect(stage: number): Labels {
    const labels: Labels = new Map();
    const add = (key: string, currency: string, display: Display): void => {
      if (!labels.has(key)) labels.set(key, { uses: [] });
      labels.get(key)!.uses.push({ currency, display });
    };
    const learn = (currency: string, display: Display, samples: readonly number[]): void => {
      const format = this.#format(currency, display, { minimumFractionDigits: 0, maximumFractionDigits: 1 });
      for (const key of new Set(samples.map((sample) => keyOf(this.#affixesOf(format, sample))))) {
        if (key !== currency) add(key, currency, display);
      }
    };
    const plurals = stage === 0 ? [] : pluralSamples(this.#locale);
    for (const currency of stage === 2 ? otherCurrencies() : Intl.supportedValuesOf('currency')) {
      if (stage !== 0) learn(currency, 'name', plurals);
      if (stage === 1) continue;
      add(currency, currency, 'code');
      learn(currency, 'symbol', [1]);
      learn(currency, 'narrowSymbol', [1]);
      for (const custom of CUSTOMARY[currency] ?? []) add(foldLabel(custom), currency, 'customary');
    }
    return labels;
  }

  #detailsOf({ uses }: Entry): Details {
    const layouts = new Map<string, CurrencyLayout>();
    const places = new Set<string>();
    for (const { currency, display } of uses) {
      const scale = this.#format(currency, display).resolvedOptions().maximumFractionDigits!;
      for (const currencySign of ['standard', 'accounting'] as const) {
        const format = this.#format(currency, display, { currencySign, minimumFractionDigits: 1 });
        const layout = { ...layoutOf(format), scale };
        layouts.set(JSON.stringify(layout), layout);
        // Intl gives this dinar no decimals, and the three of ISO 4217 could pass for a group.
        if (currency === 'IQD') layouts.set(currency, { ...layout, scale: 3 });
        for (const sample of [SAMPLE, -SAMPLE]) places.add(placeOf(this.#affixesOf(format, sample)));
      }
    }
    return { layouts: [...layouts.values()], places };
  }

  #format(currency: string, display: Display, more?: Intl.NumberFormatOptions): Intl.NumberFormat {
    const currencyDisplay = display === 'customary' ? 'code' : display;
    return new Intl.NumberFormat(this.#locale, { style: 'currency', currency, currencyDisplay, ...more });
  }

  #affixesOf(format: Intl.NumberFormat, sample: number): Affixes {
    let prefix: string | undefined;
    let text = '';
    for (const { type, value } of format.formatToParts(sample)) {
      if (type === 'integer' || type === 'fraction') [prefix, text] = [prefix ?? text, ''];
      else text += value;
    }
    const affixes = readAffixes(this.#tidy(prefix ?? ''), this.#tidy(text));
    return typeof affixes === 'string'
      ? { isNegative: false, before: text, after: text, isAttached: false }
      : affixes;
  }
}

function keyOf({ before, after }: Affixes): string {
  return before !== '' && after !== ''
    ? `${foldLabel(before)}\0${foldLabel(after)}`
    : foldLabel(before + after);
}

/** The point of `kr.` and the capital of `Euro` are optional. Case tells a short label from a word or a unit. */
function foldLabel(label: string): string {
  const bare = label.replace(/(?<=\p{L}\p{Ll})\.$/u, '');
  return bare.length > 3 ? bare.toLowerCase() : bare;
}

function placeOf({ after, isAttached }: Affixes): string {
  if (after === '') return 'before';
  return isAttached ? 'attached' : 'after';
}

/** Letters such as the `K` of the kyat are a currency only where Intl puts them: `1.5K` means thousands. */
function standsAnywhere(key: string, { uses }: Entry): boolean {
  if (/\p{Sc}/u.test(key)) return true;
  return !/^[a-z]$/i.test(key) && uses.some(({ display }) => display !== 'narrowSymbol');
}

function pluralSamples(locale: string): number[] {
  const rules = new Intl.PluralRules(locale);
  return [...new Map(PLURAL_SAMPLES.map((sample) => [rules.select(sample), sample])).values()];
}

let others: string[] | undefined;

/** `Intl.supportedValuesOf` can leave out past currencies, funds and metals, which Intl still has names for. */
function otherCurrencies(): string[] {
  if (others !== undefined) return others;
  const listed = new Set(Intl.supportedValuesOf('currency'));
  const names = new Intl.DisplayNames('en', { type: 'currency', fallback: 'none' });
  const letters = Array.from('ABCDEFGHIJKLMNOPQRSTUVWXYZ');
  const codes = letters.flatMap((a) => letters.flatMap((b) => letters.map((c) => a + b + c)));
  return (others = codes.filter((code) => !listed.has(code) && names.of(code) !== undefined));
}
