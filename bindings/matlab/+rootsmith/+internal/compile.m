function compile(target, words)
    % COMPILE  Builds the MEX file target, given without its extension, from sources and flags.
    try
        if rootsmith.internal.is_octave()
            % mkoctfile quotes every path again for its own shell, except that of the output.
            escape = @(text) regexprep(text, '([^\w/.,=+-])', '\\$1');
            quoted = escape([{'-o', escape([target, '.', mexext()])}, words]);
            tool = fullfile(matlabroot(), 'bin', 'mkoctfile');
            [failed, output] = system(sprintf('"%s" --mex %s 2>&1', tool, strjoin(quoted, ' ')));
            assert(~failed, '%s', output);
        else
            [folder, name] = fileparts(target);
            mex('-silent', '-outdir', folder, '-output', name, words{:});
        end
    catch failure
        error('rootsmith:build', ['%s was not compiled. It needs a compiler: see mex -setup, ', ...
                                  'or install octave-dev.\n%s'], target, failure.message);
    end
    rehash();
end
