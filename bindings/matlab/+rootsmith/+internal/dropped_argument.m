function expression = dropped_argument(obj)
    % DROPPED_ARGUMENT  The argument with which a problem is being constructed, as text, or ''.
    %   A class without a constructor hands its arguments to its base class in MATLAB. Octave drops
    %   them, so they are read from the function handle or the line that made the call.
    expression = '';
    if ~rootsmith.internal.is_octave() || has_constructor(metaclass(obj))
        return
    end
    code = rootsmith.internal.construction();
    callers = dbstack(2, '-completenames');
    if isempty(code) && ~isempty(callers) && isfile(callers(1).file)
        code = statement_at(callers(1));
    end
    given = {};
    for last = regexp(code, ['(?<![\w@''"])', class(obj), '\>\s*'], 'end')
        rest = code(last + 1:end);
        given{end + 1} = ''; %#ok<AGROW>
        if strncmp(rest, '(', 1)
            given{end} = strtrim(rest(2:find(nesting(rest) == 0, 1) - 1));
        end
    end
    if numel(unique(given)) > 1
        error('rootsmith:argument', ['Octave cannot tell which config is meant: construct one %s in ', ...
                                     'a statement, or give the class a constructor.'], class(obj));
    elseif ~isempty(given)
        expression = given{1};
    end
end

function code = statement_at(frame)
    lines = strsplit(fileread(frame.file), newline(), 'CollapseDelimiters', false);
    code = regexprep(strjoin(lines(max(1, frame.line):end), newline()), '\.\.\.[^\n]*\n', ' ');
    code = [strtok(code, newline()), ';'];
    breaks = [0, find(ismember(code, ';,') & nesting(code) <= 0), numel(code)];
    after = find(breaks >= min(max(1, frame.column), numel(code)), 1);
    code = code(breaks(after - 1) + 1:breaks(after));
end

function depth = nesting(code)
    depth = cumsum(ismember(code, '([{') - ismember(code, ')]}'));
end

function yes = has_constructor(description)
    if any(strcmp(description.Name, {'problem', 'handle'}))
        yes = false;
        return
    end
    names = cellfun(@(method) method.Name, description.MethodList, 'UniformOutput', false);
    yes = any(strcmp(names, regexprep(description.Name, '.*\.', ''))) || ...
        any(cellfun(@has_constructor, description.SuperclassList));
end
