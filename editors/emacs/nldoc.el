;;; nldoc.el --- newLISP documentation from nldoc's index  -*- lexical-binding: t; -*-

;; Version: 0.1.0
;; Package-Requires: ((emacs "28.1"))
;; Keywords: lisp, docs
;; SPDX-License-Identifier: MIT

;;; Commentary:

;; `nldoc-mode' gives a newLISP buffer eldoc's one line, completion at point
;; and `nldoc-describe'.  They read the indexes that `nldoc build -f sexp' and
;; `nldoc manual -f sexp' write; see `nldoc-indexes'.

;;; Code:

(require 'eldoc)
(require 'help-mode)
(require 'seq)
(require 'subr-x)

(defgroup nldoc nil
  "Documentation for newLISP."
  :group 'lisp)

(defcustom nldoc-indexes '("~/.nldoc")
  "The indexes to read.
Each is a file, or a folder that holds an index.sexp itself or one level down."
  :type '(repeat file))

;;;; The index

(defvar nldoc--cache nil
  "The state of the index files when they were read, and a table of their entries.")

(defun nldoc--text (value)
  "The string that VALUE stands for.  A long one is a list of its pieces."
  (if (listp value) (apply #'concat value) value))

(defun nldoc--get (key entry)
  "The field KEY of ENTRY."
  (cadr (assoc key entry)))

(defun nldoc--field (key entry)
  "The field KEY of ENTRY, as a string."
  (nldoc--text (nldoc--get key entry)))

(defun nldoc--files-in (place)
  "The index files that PLACE, an item of `nldoc-indexes', stands for."
  (seq-filter #'file-regular-p
              (if (file-directory-p place)
                  (mapcar (lambda (folder) (expand-file-name "index.sexp" folder))
                          (cons place (directory-files place t "\\`[^.]")))
                (list place))))

(defun nldoc--read (file)
  "The entries of the index FILE."
  (let ((index (with-temp-buffer
                 (let ((coding-system-for-read 'utf-8-auto)
                       (read-circle nil))
                   (ignore-errors
                     (insert-file-contents file)
                     (read (current-buffer)))))))
    (if (and (listp index) (eql (nldoc--get "format" index) 1))
        (nldoc--get "entries" index)
      (message "%s is no index of format 1.  Write it again with nldoc's -f sexp" file)
      nil)))

(defun nldoc--entries ()
  "A table from names to entries.  It is made again when an index changes."
  (let* ((files (seq-mapcat #'nldoc--files-in nldoc-indexes))
         (stamps (mapcar (lambda (file)
                           (list file (file-attribute-modification-time (file-attributes (file-truename file)))))
                         files)))
    (unless (and nldoc--cache (equal stamps (car nldoc--cache)))
      (let ((table (make-hash-table :test #'equal)))
        (dolist (entry (seq-mapcat #'nldoc--read files))
          (let ((name (nldoc--field "name" entry)))
            (unless (nldoc--get "documented" (gethash name table))
              (puthash name entry table))))
        (setq nldoc--cache (cons stamps table))))
    (cdr nldoc--cache)))

;;;; Names in the buffer

(defconst nldoc--name-characters "^][ \t\n\r\f(){}\"',;"
  "The characters of a name, for `skip-chars-forward'.")

(defun nldoc--bounds ()
  "The start and the end of the name at point."
  (cons (save-excursion (skip-chars-backward nldoc--name-characters) (point))
        (save-excursion (skip-chars-forward nldoc--name-characters) (point))))

(defun nldoc--name-at-point ()
  "The name at point, which may be empty."
  (let ((bounds (nldoc--bounds)))
    (buffer-substring-no-properties (car bounds) (cdr bounds))))

(defun nldoc--operator ()
  "The name that opens the list around point, or nil."
  (when-let ((start (nth 1 (syntax-ppss))))
    (save-excursion
      (goto-char (1+ start))
      (nldoc--name-at-point))))

(defun nldoc--context-prefix ()
  "The context that is current at point, with its colon."
  (save-excursion
    (save-match-data
      (let ((case-fold-search nil))
        (if (re-search-backward "^[ \t]*(context[ \t]+'?\\(?:MAIN:\\)?\\([^ \t\n()']+\\)[ \t]*)" nil t)
            (concat (match-string-no-properties 1) ":")
          "MAIN:")))))

(defun nldoc--lookup (name)
  "The entry that NAME means at point, or nil."
  (let ((entries (nldoc--entries)))
    (seq-some (lambda (spelling) (gethash spelling entries))
              (unless (string-empty-p name)
                (list (concat (nldoc--context-prefix) (string-remove-prefix ":" name))
                      (string-remove-prefix "MAIN:" name)
                      (concat name ":" name))))))

;;;; One line

(defun nldoc--usages (entry)
  "The call patterns of ENTRY, or else its name."
  (mapcar (lambda (usage) (propertize (nldoc--text usage) 'face 'font-lock-function-name-face))
          (or (nldoc--get "syntax" entry) (list (nldoc--get "name" entry)))))

(defun nldoc-eldoc-function (&rest _)
  "One line on the name at point, or else on the call around it."
  (when-let ((entry (seq-some #'nldoc--lookup (remq nil (list (nldoc--name-at-point) (nldoc--operator))))))
    (string-trim (concat (car (nldoc--usages entry)) "  " (nldoc--field "summary" entry)))))

;;;; A whole buffer

(defun nldoc--insert-prose (text)
  "Insert TEXT, in which a paragraph is one line.  Code keeps its lines."
  (dolist (paragraph (split-string text "\n\n" t))
    (let ((start (point)))
      (insert paragraph "\n")
      (unless (string-search "\n" paragraph)
        (fill-region-as-paragraph start (point) nil t))
      (insert "\n"))))

(defun nldoc--insert-section (title texts insert)
  "Call INSERT on each of TEXTS that is not empty, under TITLE."
  (when-let ((texts (remove "" texts)))
    (insert (propertize title 'face 'bold) "\n\n")
    (let ((start (point))
          (fill-column (- fill-column 2)))
      (mapc insert texts)
      (indent-rigidly start (point) 2))))

(defun nldoc--insert-entry (entry)
  "Insert all that ENTRY says."
  (insert (string-join (nldoc--usages entry) "\n") "\n\n")
  (nldoc--insert-prose (nldoc--field "text" entry))
  (nldoc--insert-section "Parameters"
                         (mapcar (lambda (param) (concat (nldoc--field "name" param) ": " (nldoc--field "text" param)))
                                 (nldoc--get "params" entry))
                         #'nldoc--insert-prose)
  (nldoc--insert-section "Returns" (list (nldoc--field "returns" entry)) #'nldoc--insert-prose)
  (nldoc--insert-section "Examples" (mapcar #'nldoc--text (nldoc--get "examples" entry))
                         (lambda (example) (insert example "\n\n")))
  (nldoc--insert-section "See also" (nldoc--get "seeAlso" entry)
                         (lambda (name)
                           (insert-text-button name 'action (lambda (_) (nldoc-describe name)) 'follow-link t)
                           (insert "\n")))
  (insert (if (nldoc--get "seeAlso" entry) "\n" "") "From " (nldoc--field "module" entry) ".\n"))

;;;###autoload
(defun nldoc-describe (name)
  "Show the documentation of NAME in a buffer.
Interactively that is the name at point.  With a prefix argument, or
where there is no known name, ask."
  (interactive
   (list (if (and (not current-prefix-arg) (nldoc--lookup (nldoc--name-at-point)))
             (nldoc--name-at-point)
           (completing-read "Describe newLISP name: " (nldoc--entries) nil t))))
  (let ((entry (nldoc--lookup name)))
    (unless entry
      (user-error "Nothing is known as \"%s\"%s" name
                  (if (hash-table-empty-p (nldoc--entries)) ".  No index was found: see `nldoc-indexes'" "")))
    (with-help-window "*nldoc*"
      (with-current-buffer standard-output
        (nldoc--insert-entry entry)))))

;;;; Completion

(defun nldoc--candidates ()
  "All names, and those of the current context without their prefix too."
  (let ((names (hash-table-keys (nldoc--entries)))
        (prefix (nldoc--context-prefix)))
    (append (mapcar (lambda (name) (string-remove-prefix prefix name))
                    (seq-filter (lambda (name) (string-prefix-p prefix name)) names))
            names)))

(defun nldoc-completion-at-point ()
  "Complete the name at point, for `completion-at-point-functions'."
  (let ((bounds (nldoc--bounds))
        (entries (nldoc--entries))
        (prefix (nldoc--context-prefix)))
    (list (car bounds) (cdr bounds) (nldoc--candidates)
          :exclusive 'no
          :annotation-function
          (lambda (name)
            (concat "  " (nldoc--field "summary" (or (gethash (concat prefix name) entries) (gethash name entries))))))))

;;;###autoload
(define-minor-mode nldoc-mode
  "Show newLISP documentation from nldoc's index.

\\{nldoc-mode-map}"
  :lighter " nldoc"
  :keymap `((,(kbd "C-c C-d") . nldoc-describe))
  (if (not nldoc-mode)
      (progn
        (remove-hook 'eldoc-documentation-functions #'nldoc-eldoc-function t)
        (remove-hook 'completion-at-point-functions #'nldoc-completion-at-point t))
    (add-hook 'eldoc-documentation-functions #'nldoc-eldoc-function nil t)
    (add-hook 'completion-at-point-functions #'nldoc-completion-at-point nil t)
    (eldoc-mode 1)))

(provide 'nldoc)
;;; nldoc.el ends here
