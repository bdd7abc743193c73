// What the build reads from the sources' types. tools/types writes it, and type-notes.ts finds it.

/** A declared type as JSON carries it. A recursive type is a cycle of these. */
export type DataType = TypeShape & {
  /** The name of its interface, class, alias or enum, with any type arguments: `PageOfUser`. */
  readonly name?: string;
  /** Tells apart types of the same name. */
  readonly id?: string;
  readonly description?: string;
};

export type TypeShape =
  | { readonly kind: 'any' | 'string' | 'number' | 'bigint' | 'boolean' | 'null' | 'date' }
  | { readonly kind: 'literal'; readonly value: string | number | boolean }
  | { readonly kind: 'list'; readonly item: DataType }
  | {
      readonly kind: 'tuple';
      readonly items: readonly DataType[];
      readonly required: number;
      /** The type of the items after these. */
      readonly rest?: DataType;
    }
  | {
      readonly kind: 'object';
      readonly fields: readonly DataField[];
      /** The type of an index signature, or of a Map's values. */
      readonly rest?: DataType;
      /** A regular expression, if the index signature does not take every key. */
      readonly restKeys?: string;
    }
  | { readonly kind: 'union'; readonly members: readonly DataType[] }
  | {
      readonly kind: 'toJSON';
      readonly result: DataType;
      /** For a type such as `Omit<Account, 'hash'>`: the object's own members that the result may repeat. */
      readonly keeps?: readonly string[];
    };

/** One field of a declared type. */
export interface DataField {
  readonly name: string;
  readonly type: DataType;
  readonly isOptional: boolean;
  /** A class's getter, which is sent only under `replies.declaredFieldsOnly`. */
  readonly isGetter?: boolean;
  readonly description?: string;
}

/** One of the answers that a handler's return type allows. */
export interface DeclaredReply {
  /** `unknown` is a plain `Reply`, or the response itself. */
  readonly format: 'json' | 'text' | 'bytes' | 'events' | 'empty' | 'unknown';
  /** It is a `Reply`, and not a value that is returned as it is. */
  readonly isReply: boolean;
  readonly status?: number;
  /** The JSON, or each of the events. */
  readonly body?: DataType;
}

/** What the types that decorators record cannot say about a parameter. */
export interface DeclaredParameter {
  readonly scalar?: 'string' | 'number' | 'boolean' | 'bigint';
  /** The values of an enum, or of a union of literals. */
  readonly values?: readonly (string | number)[];
  /** The name of its type, if that has fields. */
  readonly shape?: string;
  readonly isOptional: boolean;
  readonly isNullable: boolean;
}

/** A handler's signature and doc comment, as the build has read them. */
export interface Contract {
  readonly description?: string;
  readonly parameters: readonly DeclaredParameter[];
  readonly replies: readonly DeclaredReply[];
  /** Why JSON cannot carry the return type. */
  readonly problem?: string;
  /** Why the build cannot tell which fields are meant, and what to write instead. */
  readonly doubt?: string;
}

/** The same for a decorated field. */
export interface DeclaredField {
  readonly description?: string;
  /** 1 for a list, 2 for a list of lists. Undefined where the type allows any. */
  readonly depth?: number;
  /** A Map or a Set. */
  readonly isCollection?: boolean;
}

/** What the build leaves in one class or function. */
export interface TypeNote {
  /** By method, with `static ` before a static one. A function's own is under ''. */
  readonly contracts: Readonly<Record<string, Contract>>;
  readonly fields?: Readonly<Record<string, DeclaredField>>;
  readonly isAbstract?: boolean;
  /** The class's own type, if `@Describe` names it as a response. */
  readonly instance?: DataType;
}
