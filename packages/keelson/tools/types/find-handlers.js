// Which classes and functions may be handlers. Routes are known only at run time, so this goes by
// signs in the sources and errs on the generous side. The start catches a class that it misses.

import {
  api,
  ast,
  decoratorsOf,
  isFromKernel,
  methodsNamed,
  symbolBehind,
  walk,
} from './compiler-api.js';

/** @import { CallExpression, ClassLikeDeclaration, Node, SourceFile } from 'typescript/ast' */
/** @import { Checker } from 'typescript/sync' */

const RESOURCE_METHODS = ['collect', 'store', 'show', 'upsert', 'update', 'destroy'];
const ROUTING_CALL = /^(?:get|post|put|patch|delete|options|any|map|resource)$/;
/** Spares the walk through most files. */
const MAY_MATTER =
  /\bclass\b|\bRoute(?:r|Group)\b|\.(?:get|post|put|patch|delete|options|any|map)\(\s*['"`[]/;

export class Handlers {
  /** @type {ClassLikeDeclaration[]} */
  classes = [];
  /** @type {Set<Node>} */
  functions = new Set();
  /** @type {Set<Node>} The classes that a description names as its `response`. */
  responses = new Set();
  /** @type {CallExpression[]} Calls whose result is routed, as in `router.get(path, wrap(handler))`. */
  wrappings = [];
  /** @type {Map<Node, Set<string>>} The methods that are routed for certain; '' for a function. */
  #routed = new Map();
  /** @type {Set<Node>} Classes that are named where a handler could be meant. */
  #mentioned = new Set();
  #methodNames = new Set(['invoke', ...RESOURCE_METHODS]);
  #checker;

  /**
   * @param {Checker} checker
   * @param {readonly SourceFile[]} files
   */
  constructor(checker, files) {
    this.#checker = checker;
    for (const file of files.filter(({ text }) => MAY_MATTER.test(text))) {
      const mayRoute = /\bRoute(?:r|Group)\b/.test(file.text);
      walk(file, (node) => {
        if (ast.isClassLikeDeclaration(node)) this.classes.push(node);
        else if (ast.isCallExpression(node)) this.#inspectCall(node);
        else if (ast.isPropertyAssignment(node)) this.#inspectOption(node);
        else if (mayRoute) this.#inspectNearRoutes(node);
        return !ast.isImportDeclaration(node) && !ast.isTypeNode(node);
      });
    }
  }

  /**
   * Which of a class's methods to read, or undefined if the class needs no note.
   * @param {ClassLikeDeclaration} node
   * @returns {((method: string) => boolean) | undefined}
   */
  wantedOf(node) {
    const members = [...node.members];
    const methods = members.filter((member) => ast.isMethodDeclaration(member));
    const isLikely =
      this.#mentioned.has(node) ||
      /(?:Controller|Action)$/.test(node.name?.text ?? '') ||
      // It may give its parent's methods their type arguments, or the parent may be a mixin's.
      [...(node.heritageClauses ?? [])].some((clause) =>
        /^extends\b.*[<(]/s.test(clause.getText()),
      ) ||
      this.#hasKernelDecorator([
        node,
        ...methods,
        ...methods.flatMap(({ parameters }) => [...parameters]),
      ]);
    if (isLikely) return () => true;

    const isNeeded =
      this.responses.has(node) ||
      methods.some(({ name }) => this.#methodNames.has(name.getText())) ||
      members.some(
        (member) => ast.isPropertyDeclaration(member) && decoratorsOf(member).length > 0,
      );
    return isNeeded ? (method) => this.#methodNames.has(method) : undefined;
  }

  /**
   * @param {Node} node
   * @param {string} method
   */
  isRouted(node, method) {
    if (this.#routed.get(node)?.has(method)) return true;
    return this.#hasKernelDecorator(methodsNamed(node, method));
  }

  /** @param {readonly Node[]} nodes */
  #hasKernelDecorator(nodes) {
    return nodes.flatMap(decoratorsOf).some(({ expression }) => {
      if (!ast.isCallExpression(expression) || expression.getText() === 'injectable()')
        return false;
      const decorator = symbolBehind(this.#checker, expression.expression);
      return ['routing/decorators/decorators', 'reflection/recorded-types'].some((file) =>
        isFromKernel(decorator, file),
      );
    });
  }

  /** @param {import('typescript/ast').PropertyAssignment} option */
  #inspectOption({ name, initializer }) {
    if (!ast.isIdentifier(name) || name.text !== 'response') return;
    const [named] = ast.isArrayLiteralExpression(initializer)
      ? initializer.elements
      : [initializer];
    const declaration = named && symbolBehind(this.#checker, named)?.valueDeclaration?.resolve();
    if (declaration && ast.isClassLikeDeclaration(declaration)) this.responses.add(declaration);
  }

  /** @param {CallExpression} call */
  #inspectCall({ expression: callee, arguments: given }) {
    if (!ast.isPropertyAccessExpression(callee) || !ROUTING_CALL.test(callee.name.text)) return;
    const handler = given[callee.name.text === 'map' ? 2 : 1];
    if (!handler || !isFromKernel(this.#checker.getSymbolAtLocation(callee), 'routing/route-group'))
      return;

    const [owner, method] = ast.isArrayLiteralExpression(handler) ? handler.elements : [handler];
    if (!owner) return;
    if (ast.isCallExpression(handler)) this.wrappings.push(handler);
    const byDefault = callee.name.text === 'resource' ? RESOURCE_METHODS : ['invoke'];
    const named = method && ast.isStringLiteralLikeNode(method) ? [method.text] : [];
    this.#route(owner, method ? named : byDefault);
  }

  /**
   * A handler may reach the router through a table or a function of the application's own.
   * @param {Node} node
   */
  #inspectNearRoutes(node) {
    if (ast.isStringLiteralLikeNode(node)) {
      const method = /^(?:.+:)?([\w$]+)$/.exec(node.text)?.[1];
      const isInPair = ast.isArrayLiteralExpression(node.parent);
      if (method && (isInPair || node.text.includes(':'))) this.#methodNames.add(method);
    } else if (isFunction(node) && !ast.isClassLikeDeclaration(node.parent)) {
      if (node.type && !/^(?:Promise<void>|void)$/.test(node.type.getText()))
        this.functions.add(node);
    }
  }

  /**
   * @param {Node} owner A function, a class or an object, as a route names it.
   * @param {readonly string[]} methods
   */
  #route(owner, methods) {
    if (isFunction(owner)) return this.#routeFunction(owner);
    const checker = this.#checker;
    const { initializer } = /** @type {{ initializer?: Node }} */ (
      symbolBehind(checker, owner)?.valueDeclaration?.resolve() ?? {}
    );
    if (initializer && isFunction(initializer)) return this.#routeFunction(initializer);

    const type = checker.getTypeAtLocation(owner);
    for (const member of type.isUnionType() ? type.getTypes() : [type]) {
      const symbol = member.getSymbol();
      const declaration = symbol?.declarations.at(-1)?.resolve();
      if (symbol && declaration && symbol.flags & api.SymbolFlags.Class) {
        this.#mentioned.add(declaration);
        this.#routed.set(
          declaration,
          new Set([...(this.#routed.get(declaration) ?? []), ...methods]),
        );
        continue;
      }
      const held = methods.flatMap((name) => checker.getTypeOfPropertyOfType(member, name) ?? []);
      for (const callable of [member, ...held]) {
        const found = callable.getSymbol()?.declarations.at(-1)?.resolve();
        if (found && isFunction(found)) this.#routeFunction(found);
      }
    }
  }

  /** @param {Node} node */
  #routeFunction(node) {
    this.functions.add(node);
    this.#routed.set(node, new Set(['']));
  }
}

/**
 * @param {Node} node
 * @returns {node is import('typescript/ast').FunctionLikeDeclaration & { body: Node }}
 */
export function isFunction(node) {
  return ast.isFunctionLikeDeclaration(node) && node.body !== undefined;
}
