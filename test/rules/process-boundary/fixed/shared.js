export const title = 'the title';
