function [output, status] = run_octave(lines, prefix)
    % RUN_OCTAVE  Runs lines of code in a new Octave, in the current folder, after a shell prefix.
    if ~rootsmith.internal.is_octave()
        error('test:skip', 'this test starts Octave');
    end
    if nargin < 2
        prefix = 'timeout 300';
    end
    rootsmith.internal.write_text('child.m', sprintf('%s\n', lines{:}));
    [status, output] = system([prefix, ' octave-cli --norc --no-history --quiet child.m 2>&1']);
end
