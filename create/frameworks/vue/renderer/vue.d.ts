// For tsc and the linter, which cannot read a .vue file. vue-tsc reads the real one.
declare module '*.vue' {
  const component: import('vue').DefineComponent;
  export default component;
}
