// Which currency a symbol or a name means in a locale.
import { Currencies, type Label, type Use } from '../decimal/written/currencies.js';

const meanings = new WeakMap<Label, readonly string[]>();

/** The codes of the currencies. There are several where the locale leaves it open. */
export function meaningsOf(label: Label, locale: string): readonly string[] {
  let codes = meanings.get(label);
  if (codes === undefined) {
    const uses = likeliestUses(label, locale);
    codes =
      uses.length === 0 ? [label.text.toUpperCase()] : [...new Set(uses.map(({ currency }) => currency))];
    meanings.set(label, codes);
  }
  return codes;
}

/** A narrow or customary symbol counts only where Intl does not write it for a currency by default. */
function likeliestUses(label: Label, locale: string): readonly Use[] {
  let loose: readonly Use[] = [];
  for (let stage = 0; stage < Currencies.STAGES; stage++) {
    const uses = label.usesAt(stage);
    for (const wanted of ['code', 'symbol', 'name']) {
      const firm = uses.filter(({ display }) => display === wanted);
      if (firm.length > 0) return firm;
    }
    if (loose.length === 0) loose = uses;
  }
  // A code starts with its country, so 元 is CNY in China and TWD in Taiwan.
  const { region } = new Intl.Locale(locale).maximize();
  const local = loose.filter(
    ({ currency, display }) => display === 'customary' && currency.slice(0, 2) === region,
  );
  return local.length > 0 ? local : loose;
}
