export * from './console/index.js';
export * from './http/index.js';
