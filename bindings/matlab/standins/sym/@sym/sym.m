function x = sym(value, varargin)
    % SYM  Exact numbers and recorded expressions, where the Symbolic Math Toolbox is missing.
    %   sym('a')             a symbol
    %   sym('a%d%d', [m n])  an array of symbols; a scalar size means square, and a name with
    %                        no %d is numbered
    %   sym(A), sym('2/3')   exact integers and fractions of any size
    %
    %   Expressions are recorded as written: the library expands and simplifies them when it
    %   generates a solver. Assumptions such as 'real' are accepted and change nothing.

    % The one field holds a code for each entry: see private/nodes.m.
    if nargin == 0
        code = 0;
    elseif isstruct(value) && isfield(value, 'code')
        code = value.code;
    elseif nargin > 1 && isnumeric(varargin{1})
        code = symbols(numbered_names(char(value), varargin{1}));
    else
        code = codes(value);
    end
    x = class(struct('code', code), 'sym');
end
