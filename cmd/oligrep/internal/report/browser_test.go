package report

import (
	"bufio"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"testing"
	"time"
)

// browser drives a headless Chromium through its debugging pipe.
type browser struct {
	commands *os.File
	replies  *bufio.Reader
	session  string
	calls    int
}

type object = map[string]any

func startBrowser(t *testing.T) *browser {
	var path string
	for _, name := range []string{"google-chrome", "chromium-browser", "chromium"} {
		if found, err := exec.LookPath(name); err == nil && path == "" {
			path = found
		}
	}
	if path == "" || runtime.GOOS == "windows" || testing.Short() {
		t.Skip("needs Chromium and Unix pipes, and no -short")
	}
	theirCommands, commands, err := os.Pipe()
	must(t, err)
	replies, theirReplies, err := os.Pipe()
	must(t, err)
	must(t, replies.SetDeadline(time.Now().Add(3*time.Minute)))
	profile, err := os.MkdirTemp("", "report-browser") // not t.TempDir: child processes may still write to it
	must(t, err)
	// The sandbox cannot start in most containers.
	chromium := exec.Command(path, "--headless", "--no-sandbox", "--disable-gpu", "--disable-background-networking",
		"--remote-debugging-pipe", "--window-size=1300,2000", "--user-data-dir="+profile)
	chromium.ExtraFiles = []*os.File{theirCommands, theirReplies}
	must(t, chromium.Start())
	theirCommands.Close()
	theirReplies.Close()
	t.Cleanup(func() {
		commands.Close() // which tells it to quit
		kill := time.AfterFunc(10*time.Second, func() { _ = chromium.Process.Kill() })
		_ = chromium.Wait()
		kill.Stop()
		replies.Close()
		os.RemoveAll(profile)
	})
	b := &browser{commands: commands, replies: bufio.NewReader(replies)}
	target := b.call(t, "Target.createTarget", object{"url": "about:blank"})["targetId"]
	b.session = b.call(t, "Target.attachToTarget", object{"targetId": target, "flatten": true})["sessionId"].(string)
	b.call(t, "Page.enable", object{})
	b.call(t, "Runtime.enable", object{})
	return b
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// call fails the test if the page throws, or opens a dialog, before the reply.
func (b *browser) call(t *testing.T, method string, params object) object {
	t.Helper()
	b.calls++
	command := object{"id": b.calls, "method": method, "params": params}
	if b.session != "" {
		command["sessionId"] = b.session
	}
	text, err := json.Marshal(command)
	must(t, err)
	_, err = b.commands.Write(append(text, 0))
	must(t, err)
	for {
		text, err := b.replies.ReadBytes(0)
		must(t, err)
		var reply struct {
			ID            int
			Method        string
			Result, Error object
		}
		must(t, json.Unmarshal(text[:len(text)-1], &reply))
		if reply.Error != nil || reply.Result["exceptionDetails"] != nil ||
			reply.Method == "Runtime.exceptionThrown" || reply.Method == "Page.javascriptDialogOpening" {
			t.Fatalf("%s: %s", method, text)
		}
		if reply.ID == b.calls {
			return reply.Result
		}
	}
}

func (b *browser) eval(t *testing.T, expression string) any {
	t.Helper()
	reply := b.call(t, "Runtime.evaluate", object{"expression": expression, "awaitPromise": true, "returnByValue": true})
	return reply["result"].(object)["value"]
}

// open shows a report and waits until it is drawn.
func (b *browser) open(t *testing.T, r *Report) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "report.html")
	must(t, os.WriteFile(path, render(t, r), 0o600))
	b.call(t, "Page.navigate", object{"url": "file://" + path})
	b.eval(t, `new Promise((loaded) => document.readyState === "complete" ? loaded() : addEventListener("load", loaded)).then(() => ready)`)
}

// texts returns the text of every element that a selector finds.
func (b *browser) texts(t *testing.T, selector string) []string {
	t.Helper()
	var texts []string
	for _, text := range b.eval(t, fmt.Sprintf(`[...document.querySelectorAll(%q)].map((e) => e.textContent)`, selector)).([]any) {
		texts = append(texts, text.(string))
	}
	return texts
}

// click moves the mouse to a point of an element, given as JavaScript over its width and height, and clicks.
func (b *browser) click(t *testing.T, selector, point string) {
	t.Helper()
	at := b.eval(t, fmt.Sprintf(`{
		const target = document.querySelector(%q);
		target.scrollIntoView();
		const { left, top, width, height } = target.getBoundingClientRect(), [x, y] = [%s];
		[left + x, top + y];
	}`, selector, point)).([]any)
	for _, event := range []string{"mouseMoved", "mousePressed", "mouseReleased"} {
		b.call(t, "Input.dispatchMouseEvent", object{"type": event, "x": at[0], "y": at[1], "button": "left", "clickCount": 1})
	}
}

func (b *browser) typeInto(t *testing.T, selector, text string) {
	t.Helper()
	b.click(t, selector, middle)
	b.call(t, "Input.insertText", object{"text": text})
}

const middle = "width / 2, height / 2"
