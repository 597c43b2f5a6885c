// The guesses from a name or a wording that several parts share. Those of one smell stand beside its exemptions.
// A test holds each pattern, here or there, against the examples in its comment.

// Tests

/** A path below the package root. Matches `test/a.ts`, `e2e/a.ts`, `src/a.spec.ts`, `a.e2e-spec.ts`; not `src/latest/a.ts`. */
export const TEST_PATH = /(^|\/)(tests?|spec|e2e|__tests?__|__mocks__)\/|(\.test|[.-]spec)\.[^/]+$/;

/** A folder of code that only tests use. Matches `src/testUtil/a.ts`, `testing/a.ts`, `mocks/a.ts`; not `src/contest/a.ts`. */
export const TEST_SUPPORT_PATH =
  /(^|\/)(testing|mocks|test[-_]?(util|helper|support|kit|double|harness)(s|ities)?)\//i;

/** A stand-in for tests. Matches `MockStore`, `StoreStub`; not `Mockingbird`. */
export const DOUBLE_NAME = /^_*([Mm]ock|[Ff]ake|[Ss]tub|[Dd]ummy)(?![a-z])|(Mock|Fake|Stub|Dummy)$/;

// Members that only throw

/**
 * A callee that only logs.
 * Matches `console.warn`, `this.logger.info`, `logError`; not `catalog.add`, `login`.
 */
export const LOGGING_CALL =
  /(^|\.)#?_?([cC]onsole|[lL]og(ger|ging|[A-Z]\w*)?|LOG(GER)?|[dD]ebug|[tT]race|[wW]arn)(\.|$)/;

/**
 * A callee that makes an error or its text.
 * Matches `this.createError`, `this.getName`; not `this.rename`, `this.interrupt`.
 */
export const BUILDS_AN_ERROR =
  /[._#](err|exception|message|name|format|describe|toString)|Err|Exception|Message|Name|Format|Describe|ToString/;

/**
 * A comment that says who supports a member.
 * Matches `Only supports MySQL`, `not supported on the web`; not `Supports wildcards`.
 */
export const SAYS_WHO_SUPPORTS = /\b(only\s+support(s|ed)|supported\s+only|(not\s+|un)supported)\b/i;

/**
 * A name that says what an object can do.
 * Matches `canSeek`, `supportsViews`, `transactionSupport`, `capabilities`; not `cancel`, `scan`.
 */
export const CAPABILITY_FLAG = /^[_#$]*(can|allows?)[A-Z]|[sS]upport|[cC]apab|[fF]eature/;

// Families

/** A contract that is an operation on a family. Matches `ShapeVisitor`; not `VisitorCard`. */
export const VISITOR_NAME = /Visitor$/;

/**
 * A method, or its parameter, that may stand for a family's visitor.
 * Matches `accept`, `v: ShapeVisitor`; not `unfold`.
 */
export const TAKES_A_VISITOR =
  /(?<![a-z])(accept|visit|match|fold|dispatch)|Accept|Visit|Match|Fold|Dispatch/;

/**
 * A callee that may be a type guard for one class.
 * Matches `isHeading`, `$isTextNode`, `Checker.isTable`, `Is.heading`; not `issue`, `isString`, `Array.isArray`.
 */
export const CLASS_GUARD =
  /(^|\.)[$_]*is(?!(String|Number|Boolean|(Plain)?Object|Array|Function|Nil|Null|Undefined|Defined|Empty|NaN|Integer|Finite|Promise)$)[A-Z]\w*$|^[iI]s\.\w+$/;

/** A callee that may test a value against the class that it is given. Matches `is`, `Util.isInstanceOf`; not `Object.is`. */
export const GENERAL_GUARD =
  /(^|(?<!^Object)\.)[$_]*(is(A|Instance|InstanceOf|Kind|Type|OfType)?|instanceOf)$/;

// Tags

/** A field that says what its object is. Matches `kind`, `nodeType`; not `prototype`. */
export const NAMES_A_KIND =
  /(^|[_#])(kind|type|variant|flavou?r|category)_?$|(Kind|Type|Variant|Flavou?r|Category|KIND|TYPE)_?$/;

/** A constant or a member of an enum. Matches `Kind.Circle`, `MAX`; not `other.kind`. */
export const CONSTANT_NAME = /^[A-Z][\w$]*(\.[\w$]+)*$/;

// Calls

/** A callee that throws unless its argument holds. Matches `assert.ok`, `devInvariant`; not `reassert`. */
export const ASSERTION = /(^|[._$#])(assert|invariant)|Assert|Invariant|ASSERT/;

/** A callee whose result is plain data. Matches `JSON.parse`, `structuredClone`; not `Date.parse`. */
export const COPIES_AS_DATA = /(^|\.)(JSON\.parse|structuredClone)$/;

/** The same, when it is called without arguments. Matches `response.json`; not `tojson`. */
export const READS_JSON = /(^|\.)json$/;

/** A method that stores its arguments. Matches `push`; not `addListener`. */
export const ADDS_TO_COLLECTION = /^(push|unshift|add)$/;

/** A method that calls back with what its receiver holds. Matches `forEach`, `then`; not `catch`. */
export const ELEMENT_CALLBACK =
  /^(map|flatMap|forEach|filter|find|findLast|findIndex|some|every|sort|toSorted|then)$/;

/** A method that goes through a whole list. Matches `reduce`; not `at`. */
export const WALKS_A_LIST = /^(map|flatMap|forEach|filter|reduce|some|every)$/;

/** A method of the platform that may run the project's code. Matches `dispatchEvent`, `call`; not `push`. */
export const RUNS_OTHER_CODE = /^(emit|dispatch|call|apply|next)/;

/**
 * A decorator that decides when a getter runs, so that nothing can rest on how often it does.
 * Matches `@computed`, `@computed.struct`, `@Memoize()`, `@cached`; not `@logged`.
 */
export const CACHING_DECORATOR = /^@(computed|cached?|memoi[sz]ed?)\b/i;

/**
 * A function or class of the platform that only makes a value.
 * Matches `Map`, `Symbol.for`, `Object.freeze`, `Math.max`; not `Math.random`, `Object.assign`, `setTimeout`.
 */
export const PURE_BUILT_IN =
  /^((Weak)?(Map|Set)|\w*Error|\w*Array|RegExp|Symbol(\.for)?|BigInt|String|Number|Boolean|Text(En|De)coder|Object\.(freeze|create|keys|values|entries|fromEntries)|Array\.(of|isArray)|Math\.(?!random)\w+)$/;

/** A method that changes only its collection. Matches `set`, `push`; not `forEach`. */
export const FILLS_COLLECTION = /^(push|unshift|add|set|fill)$/;

/** A method that changes an array in place. Matches `sort`, `push`; not `toSorted`. */
export const CHANGES_AN_ARRAY = /^(push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin)$/;

/** A method that may find nothing. Matches `get`, `find`; not `map`. */
export const LOOKUP = /^(get|find|findLast|at|pop|shift|deref)$/;

/** A function that copies fields into an object. Matches `Object.assign`, `_.merge`, `plainToInstance`; not `emerge`. */
export const COPIES_FIELDS = /(^|\.)(assign\w*|merge\w*|extend|defaults\w*|plainTo\w+|hydrate|deserialize)$/;

// Templates

/** A file that is code throughout, in a language that the compiler does not read. Matches `a.pug`, `a.mdx`; not `a.md`. */
export const OTHER_SCRIPT = /\.(pug|jade|haml|slim|marko|mdx|riot|edge|g[jt]s|coffee|civet|imba|es6|res)$/;

/**
 * A file whose text may hold pieces of code.
 * Matches `card.component.html`, `a.ejs`, `views/mail.txt`; not `README.md`, `yarn.lock`, `views/logo.png`.
 */
export const TEMPLATE_PATH =
  /\.(x?html?|[wa]?xml|ejs|eta|hbs|handlebars|mustache|njk|nunjucks|liquid|twig|jinja2?|j2|mjml|te?mpl|tpl|template|jst|dust|dot|vto|erb|cshtml)$|(^|\/)(templates?|views?|partials|layouts|e?mails?)\/.*\.(txt|text|md|svg|ya?ml|json)$/;

/** A folder that holds no code of the product. Matches `vendor/zlib`, `test/fixtures/a`, `docs`; not `packages/app`. */
export const ASIDE_PATH =
  /(^|\/)(vendor|third[-_]?party|externals?|deps|docs?|wiki|assets|fixtures|test-?data|samples)(\/|$)/i;

// Generated files

/**
 * A comment at the top of a generated file.
 * Matches `Code generated by protoc. DO NOT EDIT.`, `@generated`, `This file was automatically generated`; not `Generates reports`, `Holds the ids generated by the server`.
 */
export const GENERATED_HEADER =
  /@generated\b|\bdo not (edit|modify|change) (this file|by hand|manually|directly)|\bDO NOT (EDIT|MODIFY)\b|\bdo not edit\b|\bauto(matically)?[- ]?generated\b|^\W*(code |file |this (file|code|module) (is|was|has been) )?generated (by|from|with|using|automatically|file|code)\b/im;

/** The path of one. Matches `src/__generated__/a.ts`, `generated/a.ts`, `api.gen.ts`; not `src/generator.ts`. */
export const GENERATED_PATH = /(^|\/)(__generated__|\.?generated)\/|\.(gen|generated)\.\w+$/;

/**
 * The path of a copy of someone else's code.
 * Matches `src/vendor/a.js`, `third_party/a.ts`, `a.min.js`; not `src/vendors/supplier.ts`.
 */
export const VENDORED_PATH = /(^|\/)_?(vendor(ed)?|(third|3rd)[-_]?party)\/|[.-](min|bundle)\.[cm]?js$/i;

/** A comment at the top of one. Matches `Vendored from zlib 1.3`, `This is taken from VS Code`; not `Lists the vendors`, `Ids are taken from the URL`. */
export const VENDORED_HEADER =
  /\bvendored\b|^\W*(\w+: )?(this (file |code )?(is|was) )?(taken|copied|forked) from\b/im;

// Writing code

/**
 * A comment about the whole file, which new imports go below.
 * Matches `// Copyright 2020`, `// @ts-check`; not `// eslint-disable-next-line`.
 */
export const FILE_HEADER = /^\/\/\/|@ts-(no)?check|@license|copyright|eslint-disable(?!-)/i;

/** A word that cannot end a method's name. Matches `Of`; not `Form`. */
export const PREPOSITION = /^(of|for|from|to|by)$/i;

/** A word that cannot be a method's whole name. Matches `get`; not `getSize`. */
export const BARE_VERB = /^(get|is|has|set)$/;

// Folders

/** A folder of build output, beside a `package.json` or a config. Matches `dist`, `coverage`; not `builder`. */
export const BUILD_FOLDER = /^(dist|build|out|coverage|storybook-static|bower_components)$/;

/** A folder of build output in one format. Matches `esm`, `types`; not `utils`. */
export const BUILD_FORMAT = /^(lib|src|es|esm|cjs|mjs|umd|commonjs|module|main|es\d+|types|typings|dts)$/;

/** A module that other packages are likely to start from. Matches `src/index.ts`, `main.js`; not `src/indexer.ts`. */
export const ENTRY_NAME = /(^|\/)(index|main)\.\w+$/;

/**
 * A comment that only works directly above its line.
 * Matches `// @ts-expect-error`, `// eslint-disable-next-line no-void`; not `// Draw the shape.`.
 */
export const ABOUT_NEXT_LINE =
  /^\/\*\*|@ts-(expect-error|ignore)|-next-line|\b(prettier|biome|dprint|deno-lint|deno-fmt)-ignore|\b(istanbul|c8|v8) ignore/;

/** A verb that the name of a property does without. Matches `get`; not `is`. */
export const FETCHING_VERB = /^(get|compute|calculate|determine|resolve|find|pick|choose|to)$/;

/** A doc tag that says who may use a declaration. Matches `@internal`, `@beta`; not `@param`. */
export const VISIBILITY_TAG = /@(?:internal|public|alpha|beta|experimental|hidden|ignore)\b/;

/** Test code that looks at an error. Matches `expect(run).toThrow`, `saved.catch`, `it.should.be.rejectedWith`; not `expect(sum).toBe`. */
export const EXPECTS_FAILURE = /throw|reject|\.catch\b|\.then\b|allSettled|\bfails?\b/i;

/** The letter that some projects put before an interface's name. Matches `IShape`; not `Item`, `IOStream`. */
export const INTERFACE_PREFIX = /^I(?=[A-Z][a-z])/;

/** A member that the language or a library calls on any object that has it. Matches `then`, `toJSON`; not `toText`. */
export const CALLED_BY_NAME =
  /^(then|toJSON|to(Locale)?String|valueOf|constructor|next|return|throw|handleEvent|inspect|hasOwnProperty)$/;

/** The part of a file's name by which a bundler picks it for one platform. Matches `buzz.ios.ts`, `a.web.tsx`; not `ios.ts`. */
export const PLATFORM_SUFFIX = /\.(ios|android|native|web)(?=\.\w+$)/;
