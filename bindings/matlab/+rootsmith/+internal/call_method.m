function [first, second] = call_method(obj, name, varargin)
    % CALL_METHOD  Calls a problem's method, whose second result is optional: struct() stands in.
    try
        [first, second] = feval(name, obj, varargin{:});
    catch failure
        try
            [first, second] = deal(feval(name, obj, varargin{:}), []);
        catch
            rethrow(explained(failure));
        end
    end
    if isempty(second)
        second = struct();
    end
end

function failure = explained(failure)
    % Says what to write where Octave cannot do with a sym what MATLAB does.
    advice = {'no conversion for assignment of ''class''', ...
              'Octave cannot assign a sym into an array of doubles: start from sym([]) or sym(zeros(...)).'
              'invalid type in for loop', ...
              'Octave cannot loop over a sym array: loop over 1:numel(...).'};
    for row = advice'
        if ~isempty(strfind(failure.message, row{1}))
            failure = struct('identifier', 'rootsmith:sym:octave', 'message', row{2}, 'stack', failure.stack);
        end
    end
end
