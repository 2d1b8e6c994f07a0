// The preloads of windows, webviews and sessions. Windows are followed from where they are made.
// Whatever else in the app says `webPreferences` or `preload` is then looked at by itself.
import { isAbsolute } from 'node:path';
import type { Node } from 'oxc-parser';
import { truthsOfValue } from '../flow/branches.ts';
import { choicesOf } from '../flow/choices.ts';
import { propertyChoices } from '../flow/properties.ts';
import { itemsOf } from '../flow/variables.ts';
import { ABSENT, type Choice, isNullish, marked, OPAQUE, to } from '../flow/ways.ts';
import { writesIn } from '../flow/writes.ts';
import {
  calleeName,
  callsOf,
  closest,
  isFunction,
  nameOf,
  parentOf,
  type Source,
  stringOf,
} from '../syntax.ts';
import { isKnown, pathOfUrl, textsOf } from '../values.ts';
import {
  type Launch,
  launchOf,
  type Placing,
  startAt,
  surely,
  type Survey,
  type Target,
  usesOfOutside,
} from './launch.ts';
import { commonPlacing, overruling, placingBy, settingsOf, UNKNOWN_PLACING } from './sandbox.ts';

const WINDOWS = ['BrowserWindow', 'BrowserView', 'WebContentsView'];

interface Window {
  site: Choice;
  preferences: Choice[];
}

export interface Preloads {
  launches: Launch[];
  /** That of a preload whose window is not known. */
  usual: Placing;
  /** Where a page is let choose the preloads of its webviews. */
  webviews?: { site: Choice; placing: Placing };
}

export function preloadsIn(survey: Survey): Preloads {
  const made = survey.app ? windowsMadeIn(survey) : [];
  const ofMade = made.map((window) => launchOfWindow(survey, window));
  const loose = looseWindowsIn(survey);
  // Such options are merged somewhere, so one may have the preload and another the setting.
  const hasOneWithout = loose.some(
    (window) =>
      window.preferences.every(
        (one) => targetsOf(survey, one, 'preload', () => UNKNOWN_PLACING).length === 0,
      ) && window.preferences.some((one) => placingBy(one, survey).sure.includes('preload')),
  );
  const ofLoose = loose.map((window) =>
    launchOfWindow(
      survey,
      window,
      hasOneWithout || (isOpenedByPage(window) && !allHaveSandbox(survey, made)),
    ),
  );

  const windows = [...made, ...loose];
  const usual = placingOfAny(survey, windows);
  // A webview has the sandbox of its host. Where that has none, the page decides.
  const inWebview = usual.sure.includes('sandboxed preload') ? usual : UNKNOWN_PLACING;
  const handlers = webviewHandlersIn(survey);
  const ofWebviews = handlers.flatMap((handler) => launchesOfHandler(survey, handler, inWebview));
  const others = [...ofWebviews, ...ofSessions(survey, usual)];

  const overruled = overruling(survey);
  const launches = [
    ...ofMade,
    ...ofLoose,
    ...others,
    ...(survey.app ? strayPreloadsIn(survey) : []),
  ]
    .filter(({ targets }) => targets.length > 0)
    .map((launch) =>
      launchOf(
        launch,
        'preload',
        launch.targets.map((one) => ({ ...one, placing: overruled(one.placing) })),
        launch.obstacle,
      ),
    );
  const host = windows.find(({ preferences }) =>
    preferences.some((one) => settingsOf(one, 'webviewTag').some(({ value }) => value === true)),
  );
  const isLeftToPages = !handlers.some(({ source, node }) =>
    /preload/.test(source.text.slice(node.start, node.end)),
  );
  return {
    launches,
    usual: overruled(usual),
    webviews:
      host && isLeftToPages ? { site: host.site, placing: overruled(inWebview) } : undefined,
  };
}

const withoutPlaceholders = (choices: Choice[]): Choice[] =>
  choices.filter((one) => !one.isPlaceholder);

const propertyOfAny = (object: Choice, name: string): Choice[] =>
  withoutPlaceholders(
    withoutPlaceholders(choicesOf(object)).flatMap((one) => propertyChoices(one, name, choicesOf)),
  );

function windowsMadeIn(survey: Survey): Window[] {
  return WINDOWS.flatMap(
    (name) => usesOfOutside(survey, name, new RegExp(`(^|\\.)${name}$`)).calls,
  ).map(({ source, node }) => {
    const site = startAt(survey, source, node);
    const [first = ABSENT] = node.arguments;
    return { site, preferences: propertyOfAny(to(site, first), 'webPreferences') };
  });
}

/** The values of the properties of this name that no search has met. */
function unreached(survey: Survey, name: string): Choice[] {
  const literalIn = (source: Source): Node[] =>
    source.named(name).flatMap((key) => {
      const holder = parentOf(key);
      const isKey =
        holder?.type === 'Property' &&
        holder.key === key &&
        holder.parent?.type === 'ObjectExpression';
      return isKey ? [holder.value] : [];
    });
  return survey.sources.flatMap((source) =>
    [...new Set([...literalIn(source), ...writesIn(source, name).map(({ node }) => node)])]
      .filter((node) => !survey.reached.has(node))
      .map((node) => startAt(survey, source, node)),
  );
}

/** Such as the options that are handed to a package. */
const looseWindowsIn = (survey: Survey): Window[] =>
  unreached(survey, 'webPreferences').map((site) => ({
    site,
    preferences: withoutPlaceholders(choicesOf(site)),
  }));

/** Such a window may share the process of the page that opens it, and so its setting. */
const isOpenedByPage = ({ site }: Window): boolean =>
  closest(
    site.node,
    (outer) => outer.type === 'Property' && nameOf(outer.key) === 'overrideBrowserWindowOptions',
  ) !== undefined;

const placingOfAny = (survey: Survey, windows: Window[]): Placing =>
  commonPlacing(
    windows.flatMap(({ preferences }) => preferences.map((one) => placingBy(one, survey))),
  );

const allHaveSandbox = (survey: Survey, windows: Window[]): boolean =>
  placingOfAny(survey, windows).sure.includes('sandboxed preload');

function targetsOf(
  survey: Survey,
  object: Choice,
  name: string,
  placingOf: (at: Choice) => Placing,
): Target[] {
  return withoutPlaceholders(propertyChoices(object, name, choicesOf))
    .filter((path) => !isNullish(path) && !(path.node.type === 'Literal' && !path.node.value))
    .flatMap((path) => textsOf(path, survey.root))
    .map((text) => ({ ...text, placing: placingOf({ ...object, way: text.way }) }));
}

function launchOfWindow(
  survey: Survey,
  { site, preferences }: Window,
  isIncomplete = false,
): Launch {
  function placingOf(at: Choice): Placing {
    const placing = placingBy(at, survey);
    const isByDefault =
      isIncomplete && settingsOf(at, 'sandbox').some(({ value }) => value === 'unset');
    return isByDefault && !placing.sure.includes('preload') ? UNKNOWN_PLACING : placing;
  }
  const targets = preferences.flatMap((one) => targetsOf(survey, one, 'preload', placingOf));
  const isOpaque = preferences.some(({ node }) => node === OPAQUE);
  return launchOf(
    site,
    'preload',
    targets,
    isOpaque ? 'the options of a window are computed' : undefined,
  );
}

function webviewHandlersIn(survey: Survey): Choice[] {
  return survey.sources
    .filter(({ text }) => text.includes('will-attach-webview'))
    .flatMap((source) =>
      ['on', 'once', 'addListener']
        .flatMap((name) => callsOf(source, name))
        .flatMap(({ arguments: [event, handler] }) =>
          handler && stringOf(event) === 'will-attach-webview'
            ? choicesOf(startAt(survey, source, handler))
            : [],
        ),
    )
    .filter(({ node }) => isFunction(node));
}

function launchesOfHandler(survey: Survey, handler: Choice, byDefault: Placing): Launch[] {
  const { source, node } = handler;
  const assigned = (name: string): Choice[] =>
    writesIn(source, name)
      .filter((write) => node.start < write.node.start && write.node.end <= node.end)
      .map((write) => startAt(survey, source, write.node));
  const flagsOf = (name: string): unknown[] =>
    assigned(name)
      .flatMap(choicesOf)
      .flatMap((one) => truthsOfValue(one, choicesOf))
      .map(({ holds }) => holds);
  const [sandbox, another] = new Set(flagsOf('sandbox'));
  const isUntouched =
    assigned('sandbox').length === 0 && !flagsOf('nodeIntegration').some((flag) => flag !== false);
  const placing =
    typeof sandbox === 'boolean' && another === undefined
      ? surely(sandbox ? 'sandboxed preload' : 'preload')
      : isUntouched
        ? byDefault
        : UNKNOWN_PLACING;
  return assigned('preload').map((path) => launchOfPaths(survey, path, choicesOf(path), placing));
}

function launchOfPaths(survey: Survey, site: Choice, paths: Choice[], placing: Placing): Launch {
  const texts = paths
    .filter((path) => !isNullish(path))
    .flatMap((path) => textsOf(path, survey.root));
  return launchOf(
    site,
    'preload',
    texts.map((text) => ({ ...text, placing })),
  );
}

function ofSessions(survey: Survey, placing: Placing): Launch[] {
  const argumentsOf = (name: string): Choice[] =>
    survey.sources.flatMap((source) =>
      callsOf(source, name).flatMap(({ arguments: [first] }) =>
        first ? [startAt(survey, source, first)] : [],
      ),
    );
  const registered = argumentsOf('registerPreloadScript').map((script) => {
    const isOfWorker = propertyOfAny(script, 'type').some(
      ({ node }) => stringOf(node) === 'service-worker',
    );
    return launchOfPaths(
      survey,
      script,
      propertyOfAny(script, 'filePath'),
      isOfWorker ? surely('sandboxed preload') : placing,
    );
  });
  const set = argumentsOf('setPreloads').map((list) =>
    launchOfPaths(survey, list, addedBy(list), placing),
  );
  return [...registered, ...set];
}

/** The items of a list of preloads, less those that the session had before. */
function addedBy(list: Choice): Choice[] {
  return choicesOf(list).flatMap((one) => {
    const { node } = one;
    if (node.type === 'ArrayExpression')
      return node.elements.flatMap((item) =>
        item?.type === 'SpreadElement'
          ? addedBy(to(one, item.argument))
          : [to(one, item ?? ABSENT)],
      );
    if (node.type === 'CallExpression' && calleeName(node) === 'getPreloads') return [];
    if (
      node.type === 'CallExpression' &&
      calleeName(node) === 'concat' &&
      node.callee.type === 'MemberExpression'
    )
      return [node.callee.object, ...node.arguments].flatMap((part) =>
        part === node.arguments.at(-1) && part.type !== 'ArrayExpression'
          ? [to(one, part)]
          : addedBy(to(one, part)),
      );
    return itemsOf(one, choicesOf);
  });
}

/** A script under the key `preload`, on no way to a window that could be followed. */
function strayPreloadsIn(survey: Survey): Launch[] {
  return unreached(survey, 'preload').map((site) => {
    const unsure = marked(site, { isProbed: true });
    const launch = launchOfPaths(survey, site, [unsure], UNKNOWN_PLACING);
    const { source, node } = site;
    const target = node.parent?.type === 'AssignmentExpression' ? node.parent.left : undefined;
    const isOfPreferences = target && /pref/i.test(source.text.slice(target.start, target.end));
    if (isOfPreferences) return launch;
    // It may be for a webview's attribute, which takes a URL.
    const paths = launch.targets.map((one) => ({ ...one, text: pathOfUrl(one.text) }));
    const isScript = ({ text }: Target): boolean =>
      /\.[cm]?js$/.test(text) && (isAbsolute(text) || !isKnown(text));
    return { ...launch, targets: paths.filter(isScript) };
  });
}
