const MOST_CHARACTERS = 60;

/** Turns a suggested name, which holds a user's text, into one that every file system takes as a plain name. */
export function safeFileName(suggestion: string): string {
  const characters = [...suggestion.replace(/[\p{C}<>:"/\\|?*]+/gu, "_").replace(/^[. ]+/, "")];
  // The middle goes, since the end holds the extension.
  if (characters.length > MOST_CHARACTERS) characters.splice(MOST_CHARACTERS / 2, characters.length - MOST_CHARACTERS);
  return characters.join("") || "sarplan";
}
