/** The releases whose .lmu files keep their meaning. Add one for each release, and never remove one. */
export const NAMED_COMMITS = [{ name: '.lmu format 1', commit: 'cd844917af46647f69c46cf668fccb80bdf8f1c0' }];
