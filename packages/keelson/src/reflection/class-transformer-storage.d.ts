// class-transformer publishes no types for this file.
declare module 'class-transformer/cjs/storage.js' {
  import type {
    ExposeMetadata,
    TransformationType,
    TransformMetadata,
    TypeMetadata,
  } from 'class-transformer';

  export const defaultMetadataStorage: {
    readonly _typeMetadatas: unknown;
    readonly _transformMetadatas: Map<unknown, Map<string, unknown>>;
    getMetadata(kind: unknown, type: object): { propertyName: string }[];
    getStrategy(type: object): 'excludeAll' | 'exposeAll' | 'none';
    getExposedProperties(type: object, direction: TransformationType): string[];
    getExcludedProperties(type: object, direction: TransformationType): string[];
    findExposeMetadata(type: object, property: string): ExposeMetadata | undefined;
    findTypeMetadata(type: object, property: string): Partial<TypeMetadata> | undefined;
    findTransformMetadatas(
      type: object,
      property: string,
      direction: TransformationType,
    ): TransformMetadata[];
  };
}
