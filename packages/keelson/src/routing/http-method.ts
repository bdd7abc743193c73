/** The methods that a route can name. `ANY` stands for those of `setAnyHttpMethods`. */
export const HttpMethod = {
  GET: 'GET',
  HEAD: 'HEAD',
  POST: 'POST',
  PUT: 'PUT',
  PATCH: 'PATCH',
  DELETE: 'DELETE',
  OPTIONS: 'OPTIONS',
  ANY: 'ANY',
} as const;

/** One of the constants, or the name of any other method that Node knows. */
export type HttpMethod = keyof typeof HttpMethod | (string & {});
