// Every guess from a name or a wording. A test holds each pattern against the examples in its comment.

// Tests

/** A path below the package root. Matches `test/a.ts`, `e2e/a.ts`, `src/a.spec.ts`, `a.e2e-spec.ts`; not `src/latest/a.ts`. */
export const TEST_PATH = /(^|\/)(tests?|spec|e2e|__tests?__|__mocks__)\/|(\.test|[.-]spec)\.[^/]+$/;

/** A path of sample code. Matches `examples/a.ts`, `docs/example/a.ts`, `playground/a.ts`; not `src/examples.ts`. */
export const EXAMPLE_PATH = /(^|\/)(examples?|playground)\//;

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

/** A parameter that holds an error. Matches `err`, `parseError`; not `event`. */
export const ERROR_NAME = /^_?(e|ex|err|error|exception|cause|reason|failure)$|(Error|Exception)$/;

/** A class or object that is there to have nothing. Matches `NullStore`, `EMPTY_LIST`; not `Nullable`. */
export const NULL_OBJECT_NAME = /^_*(Empty|Void|Null|No[oO]p|empty|null|noop|EMPTY|NULL|NOOP)(?![a-z])/;

/** A class that is there to refuse, if all its members do. Matches `NoCache`; not `Node`, `NOTE`. */
export const REFUSER_NAME = /^_*[Nn]o[A-Z]|^NO_/;

/**
 * A comment that tells callers of a throw.
 * Matches `@throws if closed`, `Throws a RangeError`, `will throw`; not `never throws`, `must not throw`, `Throw the dice`.
 */
export const DOCUMENTS_A_THROW =
  /@(throws?|exception)\b|(?<!(never|not|n't|without|no)\s+(be\s+)?)\b(throws|thrown|(will|may|might|can|should|must|or) throw|throw an? \W*\w*(error|exception))\b/i;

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

/** A member that is called in order to throw. Matches `throwError`, `fail`, `getOrThrow`; not `failover`. */
export const THROWING_IS_THE_JOB = /^_*(throw|raise|fail|panic)(?![a-z])|Or(Throw|Fail)$/;

/** A key of an object literal whose function may well throw. Matches `onError`, `reject`; not `once`. */
export const ERROR_CALLBACK = /^(on[A-Z]|(error|reject|abort)$)/;

/** A visitor's method. Matches `visitCircle`; not `visited`. */
export const VISIT_METHOD = /^_*visit(?![a-z])/;

/**
 * Words that oblige subclasses.
 * Matches `must be overridden`, `implement this in a subclass`; not `not supported`.
 */
export const DEMANDS_OVERRIDE =
  /\b(must|should|needs? to|ha(s|ve) to|required to|expected to)\W+(be\W+)?(overrid|overwrit|implement|provided? by)|\b(implement|overrid)\w*\W+(\w+\W+){0,3}(in|by)\W+(\w+\W+){0,2}(sub-?class|derived|child class|concrete)|\babstract\b(?!\W+class)|\boverride (me|this)\b|subclass responsibility/i;

/** Words that leave it to subclasses. Matches `may be overridden`; not `must be overridden`. */
export const PERMITS_OVERRIDE = /\b(can|may|could|optionally)\W+(be\W+)?overrid/i;

/** Words for work that is still to come. Matches `Not implemented`, `TODO`; not `not supported`. */
export const UNFINISHED =
  /\b(todo|fixme|wip|not (yet )?implemented|not yet|unimplemented|implement me)\b|NotImplemented/i;

// Empty members

/**
 * Being told of something, or being asked to let go, obliges nobody to act.
 * Matches `onResize`, `dispose`, `sizeChanged`; not `only`, `present`.
 */
export const HOOK_NAME =
  /^_*((on|before|after|will|did|pre|post|handle|notify|ng|componentDid|componentWill)(?![a-z])|(dispose|destroy|close|init|initiali[sz]e|setup|setUp|teardown|tearDown|cleanup|cleanUp|shutdown|finali[sz]e|release|free|unsubscribe|flush|reset|clear|activate|deactivate|mount|unmount|attach|detach|ref|unref)(?![a-z])|\[Symbol\.\w*[dD]ispose\]$|.*(Callback|Hook|Changed)$)/;

/** A contract whose members are all hooks. Matches `ParseListener`; not `ListenerList`. */
export const LISTENER_NAME =
  /(Visitor|Listener|Observer|Hooks|Callbacks|Delegate|Contribution|Plugin|Extension)$/;

/** A comment that explains nothing. Matches `// TODO`; not `// No glass.`. */
export const TO_DO = /\b(TODO|FIXME)\b/i;

/** The first half of a pair of members. Matches `startTimer`; not `started`. */
export const OPENS = /^_*(start|begin|enable|open|resume|connect)(?![a-z])/;

/** The second half of a pair of members. Matches `stopTimer`; not `endpoint`. */
export const CLOSES = /^_*(stop|end|disable|pause|disconnect)(?![a-z])/;

// Families

/** A contract that unrelated classes share. Matches `IDisposable`, `EventEmitter`; not `Drawable`. */
export const UTILITY_NAME =
  /^I?(Disposable|Closeable|Hashable|Equatable|Comparable|Cloneable|Seriali[sz]able|(Typed)?(Event)?Emitter)$/;

/** An interface that may be such a contract. Matches `Destroyable`; not `Shape`. */
export const CAPABILITY_NAME = /(able|ible)$/;

/** A member that anything may have. Matches `dispose`, `hashCode`; not `draw`. */
export const UTILITY_MEMBER =
  /^(\[Symbol\..*|dispose|destroy|close|isDisposed|disposed|unsubscribe|hashCode|hash|equals|compareTo|clone|toString|toJSON|serialize|on|off|once|emit)$/;

/** A contract that is an operation on a family. Matches `ShapeVisitor`; not `VisitorCard`. */
export const VISITOR_NAME = /Visitor$/;

/**
 * A contract whose implementers each do something else, so that none can stand in for another.
 * Matches `ExCommand`, `BaseOperator`, `ShapeVisitor`; not `Notifier`, `CommandBus`.
 */
export const OPERATION_NAME = /(Visitor|Command|Action|Operat(or|ion)|Task|Job|Step|Pass|Migration)$/;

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

// Parameters

/** A method that rightly takes anything. Matches `warn`, `sprintf`, `emitChange`; not `login`, `fingerprint`. */
export const LOGGING_OR_EVENT =
  /^_*((log|debug|info|warn|warning|error|trace|fatal|verbose|silly|notice|critical|[a-z]{0,2}print(f|ln)?|assert|emit|fire|dispatchEvent|trigger|publish|broadcast|notify)|(log|debug|warn|trace|emit|fire)[A-Z].*|.*[a-z]Log)$/;

/** A property that holds a callback. Matches `onClick`, `errorHandler`; not `handle`. */
export const CALLBACK_PROPERTY =
  /^_*(on[A-Z].*|cb|fn|func|callback|handler|listener|.*(Callback|Handler|Listener|Fn))$/;

/** A type that may be an alias of a list of arguments. Matches `CommandArgs`; not `Options`. */
export const ARGUMENT_LIST_NAME = /(arg|param|resource|input|value|extra|anything)s?$/i;

/** A member whose job is to find out what it was given. Matches `validate`, `isReady`; not `issue`. */
export const TAKES_ANYTHING =
  /^_*(equals?|eq|is|has|can|compare|validate|check|assert|test|match|matches|supports?|accepts?|parse|decode|deserialize|coerce|from|log|handleError|catch|onError|error)(?![a-z])/;

/**
 * A member by which an implementer says which values it takes.
 * Matches `supports`, `canHandle`; not `cancel`.
 */
export const SELECTOR =
  /^_*(supports?|can[A-Z]|accepts?|handles|matches|applies|isApplicable|isSupported|shouldHandle|test$)/;

// Casts, collaborators and type codes

/** A method that takes the other side to be of its own class. Matches `equals`, `deepEquals`; not `equip`. */
export const SAME_CLASS = /^_*(equals?|eq|isEqual(To)?|clone|compare(To)?|sameAs)$|Equals$/;

/** A property whose class follows from where it stands. Matches `parentNode`, `elementType`; not `child`. */
export const STRUCTURAL_LINK = /^_*(parent|owner|root)|[tT]ype$/;

/** A method that turns its object into another value. Matches `toJSON`, `asList`; not `touch`. */
export const CONVERSION = /^(valueOf|to[A-Z].*|as[A-Z].*)$/;

/** A field that says what its object is. Matches `kind`, `nodeType`; not `prototype`. */
export const NAMES_A_KIND =
  /(^|[_#])(kind|type|variant|flavou?r|category)_?$|(Kind|Type|Variant|Flavou?r|Category|KIND|TYPE)_?$/;

/** A field that says how one thing is set up, not what it is. Matches `blendMode`, `level`; not `model`. */
export const NAMES_A_SETTING = /(mode|units?|direction|orientation|level|locale|encoding)_?$/i;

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

// Generated files

/**
 * A comment at the top of a generated file.
 * Matches `Code generated by protoc. DO NOT EDIT.`, `@generated`, `This file was automatically generated`; not `Generates reports`, `Holds the ids generated by the server`.
 */
export const GENERATED_HEADER =
  /@generated\b|\bdo not (edit|modify|change) (this file|by hand|manually|directly)|\bDO NOT (EDIT|MODIFY)\b|\bdo not edit\b|\bauto(matically)?[- ]?generated\b|^\W*(code |file |this (file|code|module) (is|was|has been) )?generated (by|from|with|using|automatically|file|code)\b/im;

/** The path of one. Matches `src/__generated__/a.ts`, `api.gen.ts`; not `src/generator.ts`. */
export const GENERATED_PATH = /(^|\/)__generated__\/|\.(gen|generated)\.\w+$/;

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
