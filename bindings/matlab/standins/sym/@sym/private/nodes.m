function varargout = nodes(request, varargin)
    % NODES  The record of every expression of this session.
    %
    %   An entry of a sym array is a code: an integer below 10^15 stands for itself, and any
    %   other code names a node, ending in .25 for a number and .5 otherwise. So an array of
    %   expressions is indexed, joined and combined as one array of doubles.
    %   A node is an operation, two operands and a text:
    %
    %     s  symbol    n  fraction or long integer    c  pi or 1i    f  function of left
    %     + - * / ^ =  as in MATLAB
    %     ,  list      \  solution of a square system, from two lists      (  entry of one
    %
    %   code = nodes('add', op, left, right, text)   takes columns; text is optional
    %   [op, left, right, depth, text] = nodes('get', code)   takes a column; an integer has op i
    persistent table texts count origin
    if isempty(count)
        mlock();
        % The columns are op, left, right and depth. The first row stands for every integer.
        [table, texts, count] = deal([double('i'), 0, 0, 0], {''}, 1);
        % Codes differ between sessions, so that a sym loaded from a file is noticed.
        origin = mod(floor(now() * 864e5), 2^20) * 2^28;
    end

    adding = request(1) == 'a';
    if adding
        code = [varargin{2:3}];
    else
        code = varargin{1};
    end
    whole = floor(code);
    rows = 1 + (code ~= whole) .* (whole - origin - 1);
    if any(rows(:) < 1 | rows(:) > count)
        error('rootsmith:sym:stale', 'This sym is from another session: build it again.');
    end
    if ~adding
        varargout = {char(table(rows, 1)), table(rows, 2), table(rows, 3), table(rows, 4), texts(rows, 1)};
        return
    end

    op = varargin{1};
    code = reshape(code, [], 2);
    at = count + (1:size(code, 1))';
    count = count + numel(at);
    if count > numel(texts)
        table(2 * count, 1) = 0;
        texts{2 * count, 1} = '';
    end
    table(at, :) = [op + 0 * at, code, 1 + max(reshape(table(rows, 4), [], 2), [], 2)];
    if nargin > 4
        texts(at) = varargin{4};
    end
    varargout = {origin + at + 0.5 - 0.25 * (op == 'n')};
end
