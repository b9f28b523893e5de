version: "2"
formatters:
  enable: [gofmt]
linters:
  default: standard
  enable: [depguard, errorlint, misspell, nolintlint, revive, unconvert]
  exclusions:
    presets: [std-error-handling]
  settings:
    staticcheck:
      checks: [all, -ST1003, -ST1005] # names and messages use the paper's symbols
    revive:
      rules:
        - name: exported
          arguments: [disableStutteringCheck]
        - name: package-comments
        - name: context-as-argument
        - name: indent-error-flow
        - name: unused-parameter
    # Imports run one way; docs/architecture.md draws the layers.
    depguard:
      rules:
        impl:
          list-mode: lax
          files: ["${base-path}/impl/**", "!$test"]
          allow: [github.com/vicheck/vicheck/impl]
          deny:
            - {pkg: github.com/vicheck/vicheck, desc: the reference implementation stands alone}
            - {pkg: pgregory.net/rapid, desc: the reference implementation draws nothing}
        trusted:
          list-mode: lax
          files: ["${base-path}/audit/**", "${base-path}/problem/**", "!$test"]
          allow: [github.com/vicheck/vicheck/audit, github.com/vicheck/vicheck/problem, github.com/vicheck/vicheck/internal]
          deny:
            - {pkg: github.com/vicheck/vicheck, desc: the auditor shares no arithmetic with the solvers}
        instance:
          list-mode: lax
          files: ["${base-path}/instance/**", "${base-path}/generators/**", "!$test"]
          allow: [github.com/vicheck/vicheck/impl, github.com/vicheck/vicheck/instance, github.com/vicheck/vicheck/generators, github.com/vicheck/vicheck/internal]
          deny:
            - {pkg: github.com/vicheck/vicheck, desc: instances do not depend on what checks them}
        lemmas:
          list-mode: lax
          files: ["${base-path}/lemmas/**", "!$test"]
          allow: [github.com/vicheck/vicheck/impl, github.com/vicheck/vicheck/instance, github.com/vicheck/vicheck/audit, github.com/vicheck/vicheck/problem, github.com/vicheck/vicheck/lemmas, github.com/vicheck/vicheck/internal]
          deny:
            - {pkg: github.com/vicheck/vicheck, desc: a lemma takes a case and returns its sides}
            - {pkg: pgregory.net/rapid, desc: a lemma has no randomness}
            - {pkg: math/rand, desc: a lemma has no randomness}
            - {pkg: os, desc: a lemma has no I/O}
        below-props:
          list-mode: lax
          files: ["${base-path}/adversarial/**", "${base-path}/solve/**", "!$test"]
          deny:
            - {pkg: github.com/vicheck/vicheck/props, desc: props builds on this layer}
            - {pkg: github.com/vicheck/vicheck/ci, desc: ci builds on this layer}
        props:
          list-mode: lax
          files: ["${base-path}/props/**", "!$test"]
          deny:
            - {pkg: github.com/vicheck/vicheck/ci, desc: ci builds on this layer}
