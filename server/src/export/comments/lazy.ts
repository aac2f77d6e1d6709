// The Markdown parser is loaded when a report first has a comment.
import type { MarkdownIt } from 'markdown-it';

export const markdownIt = () => require('markdown-it') as (options: { html: boolean }) => MarkdownIt;
