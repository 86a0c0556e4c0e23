package proof

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"strconv"
)

const (
	// Text that is over maxRatio times its gzipped size, past the first freeText
	// bytes, is refused before it costs time.
	maxRatio, freeText = 64, 16 << 20
	// maxWord is longer than any word or number.
	maxWord = 64
	// What a line and a number take once read, about.
	lineBytes, numberBytes = 100, 10
)

// A scanner reads lines that are a word and some integers. It keeps its first error,
// after which it has no word and only zeros.
type scanner struct {
	file, text counter
	words      *bufio.Scanner
	memory     int64
	line       int
	word       string // of the next line
	last       int    // the line that was taken last
	err        error
}

type counter struct {
	io.Reader
	bytes int64
}

func (c *counter) Read(p []byte) (int, error) {
	n, err := c.Reader.Read(p)
	c.bytes += int64(n)
	return n, err
}

func newScanner(r io.Reader, memory int64) *scanner {
	s := &scanner{file: counter{Reader: r}, memory: memory, line: 1}
	buffered := bufio.NewReader(&s.file)
	s.text.Reader = buffered
	if head, _ := buffered.Peek(2); string(head) == "\x1f\x8b" {
		s.text.Reader, s.err = gzip.NewReader(buffered)
	}
	s.words = bufio.NewScanner(&s.text)
	s.words.Split(s.split)
	s.advance()
	return s
}

// split yields words and line ends, and skips blanks.
func (s *scanner) split(data []byte, atEnd bool) (int, []byte, error) {
	if s.text.bytes > freeText+maxRatio*s.file.bytes {
		return 0, nil, fmt.Errorf("it is too large: it unpacks to over %d times its size", maxRatio)
	}
	start := 0
	for start < len(data) && data[start] <= ' ' && data[start] != '\n' && data[start] != 0 {
		start++
	}
	end := start
	for end < len(data) && (data[end] > ' ' || data[end] == 0) && end-start < maxWord {
		end++
	}
	switch {
	case end == start && end < len(data):
		return end + 1, data[end : end+1], nil
	case end < len(data) || atEnd && end > start:
		return end, data[start:end], nil
	}
	return start, nil, nil
}

func (s *scanner) failf(line int, format string, args ...any) {
	if s.word = ""; s.err == nil {
		s.err = refusal(line, format, args...)
	}
}

// token returns the next word or line end, or nil.
func (s *scanner) token() []byte {
	if s.memory -= numberBytes; s.memory < 0 {
		s.failf(s.line, "it is too large for the memory limit")
	}
	if s.err != nil {
		return nil
	}
	found := s.words.Scan()
	switch err := s.words.Err(); {
	case errors.Is(err, io.ErrUnexpectedEOF):
		s.failf(0, "the file is cut short")
	case err != nil:
		s.failf(0, "%w", err)
	case found:
		return s.words.Bytes()
	}
	return nil
}

// advance finds the word of the next line that is not blank.
func (s *scanner) advance() {
	token := s.token()
	for ; string(token) == "\n"; token = s.token() {
		s.line++
		s.memory -= lineBytes
	}
	s.word = string(bytes.TrimPrefix(token, []byte("\ufeff")))
}

// take reads a line that must start with word, and hands over each of its other words.
func (s *scanner) take(word string, each func(token []byte)) {
	if s.word != word {
		s.unexpected(strconv.Quote(word))
	}
	s.last = s.line
	for token := s.token(); len(token) > 0 && token[0] != '\n'; token = s.token() {
		each(token)
	}
	s.line++
	s.memory -= lineBytes
	s.advance()
}

func (s *scanner) unexpected(wanted string) {
	if s.word == "" {
		s.failf(s.line, "the file ends where %s should follow", wanted)
	}
	s.failf(s.line, "expected %s, not %.20q", wanted, s.word)
}

// list reads a line of any number of integers.
func list[T int | int64](s *scanner, word string) (numbers []T) {
	s.take(word, func(token []byte) {
		number, err := strconv.ParseInt(string(token), 10, 64)
		if err != nil || int64(T(number)) != number {
			s.failf(s.line, "%.30q is not an integer of 64 bits", token)
		}
		numbers = append(numbers, T(number))
	})
	return numbers
}

// exactly reads a line of so many integers.
func exactly[T int | int64](s *scanner, word string, count int) []T {
	numbers := list[T](s, word)
	if len(numbers) != count {
		s.failf(s.last, "%q takes %d numbers, not %d", word, count, len(numbers))
		return make([]T, count)
	}
	return numbers
}
