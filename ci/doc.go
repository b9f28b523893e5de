// Package ci holds what guards the project from release to release. Its own
// tests keep the README and the manual true.
package ci
