// Package lemmas states what the paper asserts, a file per statement. A case
// goes in and both sides of each comparison come out; nothing here draws a
// random number or decides a verdict.
package lemmas
