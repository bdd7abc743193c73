// The kernel's public interface. Everything else in this package is its own.

import 'reflect-metadata/lite';

export type { Request, Response } from 'express';

export { CustomRulesAggregator } from './arguments/custom-rules-aggregator.js';
export { readContract } from './routing/read-contract.js';
export { readParameters } from './routing/read-parameters.js';
export { RequestResponse } from './arguments/request-response.js';
export { FlexibleSignatureRule } from './arguments/rules/flexible-signature-rule.js';
export { IdIntegerTypeRule } from './arguments/rules/id-integer-type-rule.js';
export { isDtoName, MakeDtoRule } from './arguments/rules/make-dto-rule.js';
export { NullTypeRule } from './arguments/rules/null-type-rule.js';
export { TypeHintContainerRule } from './arguments/rules/type-hint-container-rule.js';
export type {
  AggregatorRule,
  ArgumentResolver,
  Parameter,
  RouteInfo,
  Strategy,
} from './arguments/strategy.js';

export { Config, type ConfigValues } from './config/config.js';
export { defineSchema, type Schema, type Setting, type ValuesOf } from './config/schema.js';

export { Command, CommandError, type CommandInput, type CommandOption } from './console/command.js';
export { runConsole } from './console/run-console.js';
export { formatTable } from './console/table.js';

export { untaggedTypeOf } from './dto/choose-subtype.js';
export { DefaultDtoFactory } from './dto/default-dto-factory.js';
export type { DtoFactories, DtoFactory } from './dto/dto-factory-registry.js';
export { shapeOf, type DtoField, type DtoShape } from './dto/dto-shape.js';
export { Dto } from './dto/dto.js';
export { IsFile, type FileOptions } from './dto/is-file.js';
export { partial } from './dto/partial.js';
export { ValidationError } from './dto/validation-error.js';
export type { DtoMessages } from './dto/validation-report.js';

export { ErrorHandler } from './error-handling/error-handler.js';
export { ErrorPage, escapeHtml } from './error-handling/error-page.js';
export { HttpError, type FieldError, type HttpErrorOptions } from './errors/http-error.js';
export { LoggingErrorHandler, prefersHtml } from './error-handling/logging-error-handler.js';
export { Problems, type Problem } from './errors/problems.js';
export type { StackFrame } from './errors/stack-frames.js';

export { ReadinessCheck } from './health/readiness-check.js';
export { Application, type HookName } from './http/application.js';
export { PublicAddress } from './http/public-address.js';
export { requestId } from './middleware/assign-request-id.js';
export { addLogFields, requestIdOf, withinRequest } from './exchange/request-id.js';
export { currentRequestId, withLogFields } from './logging/request-scope.js';
export { Logger } from './logging/logger.js';
export {
  providing,
  type Middleware,
  type MiddlewareSource,
  type Next,
} from './middleware/middleware.js';

export type { Class } from './reflection/class.js';
export type { Contract, DataField, DataType, DeclaredReply } from './reflection/contract.js';
export { declaredTypeOf } from './reflection/type-notes.js';
export { FromQuery, Handler, Nullable } from './reflection/recorded-types.js';

export { download, type DownloadOptions } from './replies/download.js';
export { events, EventStream, type EventOptions, type ServerEvent } from './replies/events.js';
export {
  html,
  json,
  noContent,
  pass,
  redirect,
  Reply,
  text,
  type ReplyOptions,
} from './replies/reply.js';

export { NO_VERSION, type ApiVersionOptions, type GroupOptions } from './routing/declarations.js';
export type { ControllerOptions, RouteOptions } from './routing/decorators/class-metadata.js';
export {
  Controller,
  Delete,
  Describe,
  Get,
  Patch,
  Post,
  Put,
  Route,
  UseMiddleware,
  UseMiddlewareExceptFor,
  UseMiddlewareOn,
} from './routing/decorators/decorators.js';
export { FileNamePattern, type DiscoverOptions } from './routing/discover.js';
export { HttpMethod } from './routing/http-method.js';
export type {
  HeaderDescription,
  MediaTypes,
  RouteDescription,
} from './routing/route-description.js';
export { RouteGroup, type ResourceOptions } from './routing/route-group.js';
export { RoutePriority } from './routing/route-priority.js';
export { Router } from './routing/router.js';
export type { TableRoute } from './routing/table-route.js';

export { projectPath } from './project/project-path.js';
export { serve } from './startup/serve.js';
export { StartupError } from './project/startup-error.js';
export { BackgroundTask } from './startup/background-task.js';
export { StartupCheck } from './startup/startup-check.js';
export { StartupTask } from './startup/startup-task.js';
export { Upload } from './uploads/upload.js';
export { createTestApp, type TestApp, type TestAppOptions } from './testing/create-test-app.js';
