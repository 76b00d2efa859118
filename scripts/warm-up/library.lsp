;; @module Library
;; @description What libraries commonly hold, so that the stored bytecode covers it.
;; @version 1.0 first
;; @version 1.1 second
;; @author A. N. Author
;; @location https://example.org/library.lsp
;; <h2>Use</h2>
;; See @link https://example.org the&nbsp;site , or https://example.org/more.
;; <pre>
;; (Library:open "x") &gt; 0
;; </pre>
;; <ul><li>One <b>item</b><br>and more</li></ul>
;; <table><tr><td>A <tt>cell</tt></td></tr></table>
;;
;; - a list
;; - of two
;;
;; Like this:
;;
;;     (Library:open "y")

(context 'Library)

; --- Foreign code ---

(set 'places '("/usr/lib/libexample.so" "example.dll"))
(set 'place (or (find true (map file? places)) (if (= ostype "Windows") 1 0)))
(when (and (>= (sys-info -2) 10000) (not (zero? (& (sys-info -1) 256))))
  (import (places place) "example_open" "int" "char*"))
(struct 'pair "int" "int")
(constant 'LIMIT (* 4 (+ 1 0x10)) 'NAME (format "%s-%d" (append "a" "b") 1.5))
(dolist (name '(a b)) (push (string name) names -1))
(unless (catch (load "missing.lsp") 'result) (println result))
(module "missing.lsp")
(new Tree 'Table)

;; @syntax (Library:open <str-name> [<int-mode>])
;; @params <str-name> A misspelt tag.
;; @return 'true', or else
;;   'nil'.
;; @example
;; (Library:open "x") => true
(define (open name (mode 0))
  ; Copyright 2020 is no documentation.
  (example_open name))

;; @syntax (Library:closed)
;; Has no definition.

; Usage: (close handle)
; Ends the work (all of it).
; (old code)
(define (close handle) ; behind code
  (apply + (args)))
