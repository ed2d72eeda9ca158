parser grammar MarkupParser;

options { tokenVocab = MarkupLexer; }

document: (element | TEXT | RAW_TEXT)* EOF;
element: '<' NAME (NAME '=' VALUE)* '>';
