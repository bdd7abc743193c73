/** Routes are tried from the lowest number up, and then as declared. Any number will do. */
export const RoutePriority = {
  HIGHEST: -3,
  HIGHER: -2,
  HIGH: -1,
  NORMAL: 0,
  LOW: 1,
  LOWER: 2,
  LOWEST: 3,
} as const;
