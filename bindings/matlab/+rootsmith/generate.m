function solver = generate(source, varargin)
    % GENERATE  A rootsmith.Solver from problem text, a .poly file or a built-in problem's name.
    %   solver = rootsmith.generate('relpose_5pt', 'objective', 'size')
    %
    %   Options are those of docs/options.md, as names and values or as one struct, and
    %     progress   true prints each stage; a function is called with (stage, share done), and
    %                cancels by raising an error, as Ctrl-C does
    %   The lines of problem text may also be given as a cell array.
    options = rootsmith.internal.named_values(varargin);
    progress = false;
    if isfield(options, 'progress')
        progress = options.progress;
        options = rmfield(options, 'progress');
    end
    [text, file_name] = problem_text(source);
    solver = rootsmith.internal.run_job(text, file_name, options, progress);
end

function [text, file_name] = problem_text(source)
    if isstring(source) || iscellstr(source)
        source = strjoin(reshape(cellstr(source), 1, []), newline());
    elseif ~ischar(source)
        error('rootsmith:argument', 'A problem is text, a file or a name, not a %s.', class(source));
    end
    one_line = ~any(source == newline());
    if one_line && (isfile(source) || endsWith(source, '.poly'))
        [text, file_name] = deal(rootsmith_mex('read_problem', source), source);
    elseif isvarname(source)
        [text, file_name] = deal(rootsmith_mex('problem', source), [source, '.poly']);
    else
        [text, file_name] = deal(source, '');
    end
end
