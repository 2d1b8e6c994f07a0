// TypeScript cannot read a .vue file; see docs/vite.md#types.
declare module '*.vue' {
  const component: import('vue').DefineComponent;
  export default component;
}
