export { formats, RuleKeywords, withRules } from 'keelson/openapi/http';
