/** Text that stays text in XML and HTML, between tags or in quotes. What XML cannot hold becomes a space. */
export const escapeMarkup = (text: string): string =>
  text.replace(/[^\P{Cc}\t\n]|[\p{Cs}\uFFFE\uFFFF]/gu, ' ').replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
