;; @module text
;; @description Slugs, truncation and word wrap.
;; @version 1.1 - added 'Text:wrap'
;; @version 1.0 - first release
;; @license MIT
;;
;; This module is documented with newlispdoc's tags. Its functions count
;; characters, not bytes, so they suit any
;; @link https://en.wikipedia.org/wiki/UTF-8 UTF-8 text.
;;
;; @example no-run
;; (load "text.lsp")
;; (println (Text:wrap (read-file "letter.txt") 72))

(context 'Text)

;; <h2>Shortening</h2>

;; @syntax Text:ellipsis
;; What 'Text:truncate' puts in place of the end that it cuts off.
(set 'ellipsis "...")

;; @syntax (Text:truncate <str> <int-width>)
;; @param <str> The text to shorten.
;; @param <int-width> The most characters that the result may have,
;;   with 'Text:ellipsis' counted in.
;; @return <str> itself if it fits, or else its start and the ellipsis.
;; Shortens a text to fit a column.
;; @example
;; (Text:truncate "a long headline" 9) => "a long..."
;; (Text:truncate "short" 9)           => "short"
(define (truncate str width)
  (if (<= (utf8len str) width)
      str
      (let (room (max 0 (- width (utf8len ellipsis))))
        (join (0 width (append (0 room (explode str)) (explode ellipsis)))))))

;; @syntax (Text:slug <str-title>)
;; @syntax (Text:slug <str-title> <str-joint>)
;; @param <str-title> Any text.
;; @param <str-joint> What stands between the words. It is '-' if left out.
;; @return A name that is safe in a URL or as a file name.
;; Makes a slug of a title, in three steps:
;; - letters become lower case
;; - all but ASCII letters and digits is dropped
;; - the words are joined
;; @example
;; (Text:slug "Hello, World!")     => "hello-world"
;; (Text:slug "Hello, World!" "_") => "hello_world"
(define (slug title (joint "-"))
  (join (find-all "[a-z0-9]+" (lower-case title)) joint))

;; <h2>Wrapping</h2>

;; @syntax (Text:wrap <str> <int-width>)
;; @param <str> The text. Any white space parts its words.
;; @param <int-width> The most characters in a line.
;; @return The text with a line feed between its lines.
;; Breaks a text into lines. A word that is longer than <int-width> gets a line of its own.
;; @example
;; (Text:wrap "one two three" 7) => "one two\nthree"
;; @since 1.1
;; @see Text:truncate
(define (wrap str width)
  (let (lines '())
    (dolist (word (find-all {\S+} str))
      (if (and lines (fits? (last lines) word width))
          (extend (lines -1) " " word)
          (push word lines -1)))
    (join lines "\n")))

(define (fits? line word width)
  (< (+ (utf8len line) (utf8len word)) width))

(context MAIN)
