export const LANGUAGE = 'geneve-asm';

/** Those that can be debugged. The second belongs to another extension. */
export const LANGUAGES = [LANGUAGE, 'tms9900'];
