/** Translations, from the catalogue that Django serves as a classic script. */

/** @type {(message: string) => string} */
export const gettext = (message) => window.gettext(message);

/** @type {(singular: string, plural: string, count: number) => string} */
export const ngettext = (singular, plural, count) => window.ngettext(singular, plural, count);

/**
 * Fill in the `%(name)s` places of a translated text.
 * @param {string} text
 * @param {Record<string, string | number>} values
 */
export function format(text, values) {
  return text.replace(/%\((\w+)\)s/g, (_, name) => String(values[name]));
}
