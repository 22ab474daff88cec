const GREEK =
  'α alpha β beta γ gamma δ delta ε varepsilon ζ zeta η eta θ theta ι iota κ kappa λ lambda μ mu µ mu ν nu ξ xi π pi ρ rho σ sigma τ tau υ upsilon φ varphi χ chi ψ psi ω omega Γ Gamma Δ Delta Θ Theta Λ Lambda Ξ Xi Π Pi Σ Sigma Φ Phi Ψ Psi Ω Omega'
const SIGNS = '± pm × times ≥ geq ≤ leq ≈ approx ∪ cup → rightarrow ← leftarrow · cdot'

/** TeX's own characters, the symbols that pdfLaTeX has no text form of, and those that upLaTeX would set full width. */
const COMMANDS: Record<string, string> = {
  ...Object.fromEntries(
    Array.from(`${GREEK} ${SIGNS}`.matchAll(/(\S) (\w+)/g), ([, sign, name]) => [sign!, `$\\${name}$`]),
  ),
  ...Object.fromEntries(Array.from('&%$#_{}', (sign) => [sign, `\\${sign}`])),
  '\\': '\\textbackslash{}',
  '~': '\\textasciitilde{}',
  '^': '\\textasciicircum{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  '`': '\\textasciigrave{}',
  // German babel takes it for a command.
  '"': '\\texttt{\\char34}',
  // After a row's end or a rule, these would be read as an option of it.
  '[': '{[}',
  '*': '{*}',
  '–': '--',
  '—': '---',
  '‘': '{}`',
  '’': "'",
  '“': '{}``',
  '”': "''",
  '…': '\\ldots{}',
  '©': '\\textcopyright{}',
  '®': '\\textregistered{}',
  '™': '\\texttrademark{}',
  '−': '$-$',
  '²': '$^2$',
  '°': '$^\\circ$',
}

/** No TeX has these in its usual fonts. Meshtastic's node names are full of them. */
const EMOJI = /(?![©®™])[\p{Extended_Pictographic}\p{Regional_Indicator}\p{Emoji_Modifier}]/gu

/** Text on one line, with nothing invisible in it, and each emoji as its code point. */
export function plainForLatex(text: string): string {
  return text
    .normalize('NFC')
    .replace(/[\p{Cf}\p{Variation_Selector}]/gu, '')
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .replace(EMOJI, (emoji) => `[U+${emoji.codePointAt(0)!.toString(16).toUpperCase()}]`)
}

/** Text that TeX prints as it stands. */
export function escapeLatex(text: string): string {
  const characters = Array.from(plainForLatex(text))
  // Two hyphens, commas or apostrophes would be joined into one sign.
  const isDoubled = (each: string, at: number) => "-,'".includes(each) && characters[at + 1] === each
  return characters.map((each, at) => (isDoubled(each, at) ? `${each}{}` : (COMMANDS[each] ?? each))).join('')
}
