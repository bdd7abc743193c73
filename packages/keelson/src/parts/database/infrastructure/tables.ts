/** The tables by name. Each repository adds its own, with `declare module`. */
export interface Tables {}
