/** Whole URLs, as a mail needs them. They begin with `app.url`. */
export abstract class Links {
  abstract to(routeName: string, params?: object, query?: object): string;
}
