export * from './model/copy';
