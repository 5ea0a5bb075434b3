package plan

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
)

// A file is Magic, the format version (4 bytes), the length of the body (8), the body, and the
// CRC-32 of all that (4). The three numbers are little-endian.
const (
	// Magic is changed by any transfer that takes the file for text.
	Magic = "\x89Rootsmith\r\n\x1a\n"
	// Version rises whenever an older reader could not follow the body.
	Version = 1

	headerSize   = len(Magic) + 4 + 8
	checksumSize = 4
)

// Encode returns the file of a valid plan. Equal plans give equal bytes.
func Encode(p *Plan) []byte {
	c := coder{}
	c.plan(p)
	return Seal(c.data)
}

// Seal puts a header and a checksum around a body.
func Seal(body []byte) []byte {
	file := append(make([]byte, 0, headerSize+len(body)+checksumSize), Magic...)
	file = binary.LittleEndian.AppendUint32(file, Version)
	file = binary.LittleEndian.AppendUint64(file, uint64(len(body)))
	file = append(file, body...)
	return binary.LittleEndian.AppendUint32(file, crc32.ChecksumIEEE(file))
}

// Unseal checks the header and the checksum of a file, and returns its body.
func Unseal(file []byte) ([]byte, error) {
	switch {
	case len(file) == 0:
		return nil, errors.New("the solver file is empty")
	case !bytes.HasPrefix([]byte(Magic), file[:min(len(file), len(Magic))]):
		return nil, errors.New("not a solver file, or one that was copied as text")
	case len(file) < headerSize+checksumSize:
		return nil, fmt.Errorf("the solver file is cut short: it has only %d bytes", len(file))
	}
	if version := binary.LittleEndian.Uint32(file[len(Magic):]); version != Version {
		return nil, fmt.Errorf("the solver file has format version %d and this Rootsmith reads version %d: upgrade it, or generate the solver again", version, Version)
	}
	end := len(file) - checksumSize
	body := file[headerSize:end]
	if length := binary.LittleEndian.Uint64(file[len(Magic)+4:]); length != uint64(len(body)) {
		return nil, fmt.Errorf("the solver file is cut short or damaged: its body has %d bytes and should have %d", len(body), length)
	}
	if binary.LittleEndian.Uint32(file[end:]) != crc32.ChecksumIEEE(file[:end]) {
		return nil, errors.New("the solver file is damaged: its checksum does not match")
	}
	return body, nil
}

// Decode returns the plan in a file, which shares no memory with it. The plan has passed Validate.
func Decode(file []byte) (*Plan, error) {
	body, err := Unseal(file)
	if err != nil {
		return nil, err
	}
	p := new(Plan)
	c := coder{reading: true, data: body, memory: maxMemory}
	c.plan(p)
	if len(c.data) > 0 {
		c.fail("bytes follow the plan")
	}
	if err = c.err; err == nil {
		err = p.Validate()
	}
	if err != nil {
		return nil, fmt.Errorf("the solver file is damaged: %w", err)
	}
	return p, nil
}
